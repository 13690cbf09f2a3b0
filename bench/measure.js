function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

const SHORTEST_TURN = 100;

/** Quick work is repeated, or it would be timed mostly on the garbage that the last turn left. */
function timeOf(work) {
  const start = performance.now();
  let runs = 0;
  do {
    work();
    runs++;
  } while (performance.now() - start < SHORTEST_TURN);
  return (performance.now() - start) / runs;
}

/**
 * The milliseconds of each contestant: the median for the first, and for the others that times their
 * median ratio to it within a round. They take turns, so that a busy moment falls on all alike.
 */
function race(contestants, { rounds = 11, warmUps = 3 } = {}) {
  const entries = Object.entries(contestants).map(([name, work]) => ({ name, work, times: [] }));
  for (let round = -warmUps; round < rounds; round++) {
    for (const { work, times } of round % 2 ? entries.toReversed() : entries) {
      const time = timeOf(work);
      if (round >= 0) times.push(time);
    }
  }
  const base = entries[0].times;
  const scaled = (times) => median(base) * median(times.map((time, round) => time / base[round]));
  return Object.fromEntries(entries.map(({ name, times }) => [name, scaled(times)]));
}

const figure = (value) =>
  Number(value.toPrecision(3)).toLocaleString("en", { maximumFractionDigits: 4 });

/** Prints a Markdown table. */
function table(title, header, rows) {
  const line = (cells) =>
    `| ${cells.map((cell) => (typeof cell === "number" ? figure(cell) : cell)).join(" | ")} |`;
  console.log(
    [`\n## ${title}\n`, line(header), line(header.map(() => "---")), ...rows.map(line)].join("\n"),
  );
}

module.exports = { race, table };
