const { spawn, spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { setTimeout: sleep } = require("node:timers/promises");

const root = path.join(__dirname, "../..");
const CLI = path.join(root, "dist/commands/main.js");

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "pipewright-")));
process.env.PIPEWRIGHT_CACHE_DIR = scratch;
const children = new Set();
process.on("exit", () => {
  for (const child of children) child.kill();
  fs.rmSync(scratch, { recursive: true, force: true });
});

/** A user's folder outside the checkout. `packages` maps a name to the folder to link as it. */
class Project {
  constructor(files = {}, packages = {}) {
    this.folder = fs.mkdtempSync(path.join(scratch, "project-"));
    this.write(files);
    for (const [name, target] of Object.entries({ pipewright: root, ...packages })) {
      if (!target) continue;
      const link = this.path("node_modules", name);
      fs.mkdirSync(path.dirname(link), { recursive: true });
      fs.symlinkSync(target, link, "junction");
    }
  }

  path(...parts) {
    return path.join(this.folder, ...parts);
  }

  write(files) {
    for (const [name, content] of Object.entries(files)) {
      const isData = typeof content !== "string" && !Buffer.isBuffer(content);
      fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
      fs.writeFileSync(this.path(name), isData ? JSON.stringify(content) : content);
    }
  }

  read(name) {
    return fs.readFileSync(this.path(name), "utf8");
  }

  has(name) {
    return fs.existsSync(this.path(name));
  }

  /** Runs Node, or `options.command`, to its end. */
  run(args, { command = process.execPath, env, ...options } = {}) {
    const result = spawnSync(command, args, {
      ...this.#context(env),
      encoding: "utf8",
      timeout: 170_000,
      ...options,
    });
    if (result.error) throw result.error;
    const { status, stdout, stderr } = result;
    return { status, stdout, stderr, output: stdout + stderr };
  }

  cli(args, options) {
    return this.run([CLI, ...args], options);
  }

  /** Starts a process that keeps running. `next(pattern)` gives its new output once that matches. */
  start(args, { command = process.execPath, env } = {}) {
    const child = spawn(command, args, this.#context(env));
    children.add(child);
    let output = "";
    for (const stream of [child.stdout, child.stderr])
      stream.on("data", (data) => (output += data));
    async function next(pattern) {
      await until(
        () => pattern.test(output),
        () => `${pattern} in: ${output}`,
      );
      const seen = output;
      output = "";
      return seen;
    }
    return { next, stop: () => child.kill(), child };
  }

  #context(env) {
    return { cwd: this.folder, env: { ...process.env, NO_COLOR: "1", ...env } };
  }
}

async function until(isDone, describe = () => String(isDone), interval = 25) {
  const deadline = Date.now() + 120_000;
  while (!(await isDone())) {
    if (Date.now() > deadline) throw new Error(`Gave up waiting for ${describe()}`);
    await sleep(interval);
  }
}

/** Entries for `packages`, from the node_modules of a folder of the checkout. */
function packagesIn(folder, ...names) {
  return Object.fromEntries(
    names.map((name) => [name, path.join(root, folder, "node_modules", name)]),
  );
}

/** The files under a folder of the checkout, by their relative paths. */
function filesIn(folder) {
  const base = path.join(root, folder);
  const names = fs.readdirSync(base, { recursive: true });
  const files = names.filter((name) => fs.statSync(path.join(base, name)).isFile());
  return Object.fromEntries(
    files.map((name) => [name, fs.readFileSync(path.join(base, name), "utf8")]),
  );
}

/** The line and column, both from 1, at which `marker` first stands in `text`. */
function placeOf(text, marker) {
  const index = text.indexOf(marker);
  if (index < 0) throw new Error(`No ${marker} in: ${text}`);
  const lines = text.slice(0, index).split("\n");
  return { line: lines.length, column: lines.at(-1).length + 1 };
}

module.exports = { Project, CLI, root, until, packagesIn, filesIn, placeOf };
