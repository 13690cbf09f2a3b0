// `npm run bench` runs every part; `npm run bench -- running` runs one.
const { execFileSync } = require("node:child_process");
const os = require("node:os");
const path = require("node:path");

const PARTS = [
  "bundling",
  "node-hook",
  "building",
  "scaling",
  "running",
  "size",
  "starting",
  "checking",
  "exec",
  "language-server",
];

// Extra certificates slow the start of every Node, and would flatter the ratios of processes.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

console.log(
  `Node ${process.versions.node}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}`,
);
// A process for each, so that none runs in a heap that another has shaped.
for (const part of process.argv.length > 2 ? process.argv.slice(2) : PARTS) {
  execFileSync(process.execPath, [path.join(__dirname, `${part}.js`)], { stdio: "inherit", env });
}
