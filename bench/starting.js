const assert = require("node:assert/strict");
const { Project } = require("../test/support/project");
const { race, table } = require("./measure");

const project = new Project({
  "a.ts": "export const y = (x: number) => x |> String |> %.trim();\n",
});
assert.match(project.cli(["a.ts"]).stdout, /String\(x\)\.trim\(\)/);
const time = race(
  { cli: () => project.cli(["a.ts"]), node: () => project.run(["-e", "0"]) },
  { rounds: 31 },
);
table(
  "The CLI on one small file",
  ["ms", "ms over `node -e 0`"],
  [[time.cli, time.cli - time.node]],
);
