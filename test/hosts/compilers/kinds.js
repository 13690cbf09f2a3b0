/** What the steps call. */
const LIBRARY = `const up = (s) => s.toUpperCase(), join = (a, b) => a + b, suffix = (b) => (a) => a + b;
const lib = { up, twice: (s) => s + s }, steps = [up, suffix("?")], note = () => {}, fixed = "fixed";`;

/** Each kind of step on a string `$`, and the same by hand on a string `v`. */
const KINDS = {
  "a bare step": ["$ |> up", "up(v)"],
  "a topic": ['$ |> join(%, "!") |> %.trim()', 'join(v, "!").trim()'],
  "a member": ["$ |> lib.up |> lib.twice", "lib.twice(lib.up(v))"],
  "a curried step": ['$ |> up |> suffix("!")', 'suffix("!")(up(v))'],
  "the topic twice": ["$ |> % + %", "v + v"],
  "a captured topic": ['$ |> ["a"].map((a) => a + %).join()', '["a"].map((a) => a + v).join()'],
  "a nested pipeline": ['$ |> join(% |> lib.up, "!")', 'join(lib.up(v), "!")'],
  "several lines": ["$\n  |> lib.up\n  // Twice.\n  |> lib.twice", "lib.twice(lib.up(v))"],
  "?|>": ["$ ?|> up", "v == null ? undefined : up(v)"],
  "?|> twice": ["$ ?|> up ?|> lib.twice", "v == null ? undefined : lib.twice(up(v))"],
  "?|> after a constant": ["fixed ?|> join(%, $) ?|> up", "up?.(join(fixed, v))"],
  if: ['$ |> if (% !== "one") up', 'v !== "one" ? up(v) : v'],
  do: ["$ |> do note |> up", "[note(v), up(v)][1]"],
  "...": ["$ |> ...steps", "steps.reduce((s, step) => step(s), v)"],
  "|>=": ["[$][0] |>= lib.up", "([v][0] = lib.up(v))"],
  "?|>=": ["[$][0] ?|>= up", "v == null ? undefined : ([v][0] = up(v))"],
  "?.then": ["$?.then(up)", "up?.(v)"],
  "?.then twice": ["$?.then((s) => s + 1)?.then(lib.up).trim()", "lib?.up(v + 1).trim()"],
  "?.then after a constant": ["fixed?.then(suffix($))?.then(up)", "up?.(suffix(v)(fixed))"],
};

/** `template` with `text` for each lone `$`. */
const fill = (template, text) => template.replace(/\$(?![\w:{])/g, () => text);

/** For each kind, its expression on `head`: with pipes, by hand, and by hand after a `setUp`. */
const kindsOn = (head) =>
  Object.entries(KINDS).map(([name, [piped, plain]]) => ({
    name,
    piped: fill(piped, head),
    byHand: `((v) => ${plain})(${head})`,
    setUp: `const v = ${head};`,
    plain,
  }));

module.exports = { LIBRARY, fill, kindsOn };
