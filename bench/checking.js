const assert = require("node:assert/strict");
const fs = require("node:fs");
const { Project, filesIn, packagesIn } = require("../test/support/project");
const { race, table } = require("./measure");

const PIPED = `const names = users
    |> %.filter((user) => user.active)
    |> if (limit) %.slice(0, limit)
    |> %.map((user) => user.name)
    |> addedUnique;
  return names.at(0)?.then(addedSize) ?? (users[0] ?|> %.name |> addedSize);`;

const BY_HAND = `const active = users.filter((user) => user.active);
  const names = addedUnique((limit ? active.slice(0, limit) : active).map((user) => user.name));
  const name = names.at(0), first = users[0];
  return (name == null ? undefined : addedSize(name)) ?? (first == null ? undefined : addedSize(first.name));`;

function functionsWith(body, count) {
  const functions = Array.from(
    { length: count },
    (_, n) => `export function added${n}(users: AddedUser[], limit?: number) {\n  ${body}\n}\n`,
  );
  return `interface AddedUser { name: string; active: boolean }
const addedUnique = <T,>(list: T[]) => [...new Set(list)];
const addedSize = (text: string) => text.length;
${functions.join("")}`;
}

/** A package's source, with one such function added to each file that `isChosen`. */
const sourceOf = (name, isChosen) => (body) =>
  Object.entries(filesIn(`node_modules/${name}/src`))
    .filter(([file]) => file.endsWith(".ts"))
    .map(([file, source]) => [file, isChosen(file) ? source + functionsWith(body, 1) : source]);

const rxjs = sourceOf("rxjs", (file) => file.startsWith("internal/operators/"));
const effect = sourceOf("effect", (file) => !file.includes("/"));
const dense = (body) =>
  Array.from({ length: 100 }, (_, n) => [`file${n}.ts`, functionsWith(body, 10)]);

function compare(filesWith, typescript, rounds) {
  const compilerOptions = {
    strict: true,
    target: "esnext",
    module: "preserve",
    types: [],
    skipLibCheck: true,
    allowImportingTsExtensions: true,
  };
  const [piped, plain] = [PIPED, BY_HAND].map(
    (body) =>
      new Project(
        { ...Object.fromEntries(filesWith(body)), "tsconfig.json": { compilerOptions } },
        { typescript },
      ),
  );
  const results = {};
  const check = () => (results.check = piped.cli(["check"]));
  const uncached = () => piped.cli(["check"], { env: { PIPEWRIGHT_CACHE: "off" } });
  const tsc = () => (results.tsc = plain.run([`${typescript}/bin/tsc`, "--noEmit"]));
  check();
  const time = race({ check, uncached, tsc }, { rounds, warmUps: 0 });
  assert.deepEqual(results.check, results.tsc);
  return [time.check, time.check / time.tsc, time.uncached / time.tsc];
}

const { typescript: classic } = packagesIn(".", "typescript");
const { "typescript-7": native } = packagesIn("test/hosts", "typescript-7");

const rows = [
  ["RxJS's source, a function added to each operator", rxjs, classic, 3],
  ["100 files of 10 such functions", dense, classic, 3],
  ["Effect's source, a function added to each top-level module", effect, native, 1],
  ["RxJS's source, a function added to each operator", rxjs, native, 7],
  ["100 files of 10 such functions", dense, native, 7],
].map(([title, filesWith, typescript, rounds]) =>
  fs.existsSync(typescript)
    ? [
        title,
        require(`${typescript}/package.json`).version,
        ...compare(filesWith, typescript, rounds),
      ]
    : [title, "7", "needs `npm ci --prefix test/hosts`", "", ""],
);
table(
  "pipewright check",
  ["project", "TypeScript", "ms", "÷ tsc without pipes", "the same, without the cache"],
  rows,
);
