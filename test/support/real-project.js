// A project that gets its packages as a user's does: from a registry, and ours from the packed file.
const assert = require("node:assert/strict");
const { spawn } = require("node:child_process");
const net = require("node:net");
const path = require("node:path");
const node24 = require("./node-24");
const { Project, filesIn, root, until } = require("./project");

const TOOLS = path.join(root, "test/hosts/projects/node_modules/.bin");
const GENERATORS = path.join(root, "test/hosts/starters/node_modules/.bin");

// The npm script that runs these tests has put our own tools on the path.
const SYSTEM_PATH = process.env.PATH.split(path.delimiter).filter((at) => !at.startsWith(root));
const QUIET_NPM = {
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
  npm_config_fund: "false",
  npm_config_update_notifier: "false",
  NO_COLOR: "1",
};
const NO_CALLS_HOME = {
  DO_NOT_TRACK: "1",
  NO_UPDATE_NOTIFIER: "1",
  ASTRO_TELEMETRY_DISABLED: "1",
  ASTRO_DISABLE_UPDATE_CHECK: "true",
  EXPO_NO_TELEMETRY: "1",
  EXPO_OFFLINE: "1",
  NEXT_TELEMETRY_DISABLED: "1",
  NG_CLI_ANALYTICS: "false",
  NUXT_TELEMETRY_DISABLED: "1",
  PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD: "1",
  STORYBOOK_DISABLE_TELEMETRY: "1",
  TURBO_NO_UPDATE_NOTIFIER: "1",
  TURBO_TELEMETRY_DISABLED: "1",
};

/** An install with an empty cache can take minutes. */
const TIME_LIMIT = 600_000;

let tarball;

class RealProject extends Project {
  /** `programs` are folders to put on the path. */
  constructor(files, ...programs) {
    super(files, { pipewright: null });
    const PATH = [...programs, TOOLS, ...SYSTEM_PATH].join(path.delimiter);
    this.env = { ...process.env, ...QUIET_NPM, ...NO_CALLS_HOME, PATH };
  }

  /** Adds the pinned versions in a folder of test/hosts/projects. */
  pin(name) {
    this.write(filesIn(`test/hosts/projects/${name}`));
    return this;
  }

  attempt(line) {
    return this.run(["-c", line], { command: "sh", env: this.env, timeout: TIME_LIMIT });
  }

  /** Gives the output of a command line that must succeed. */
  sh(line) {
    const { status, output } = this.attempt(line);
    assert.equal(status, 0, `${line}\n${output}`);
    return output;
  }

  /** `adding` is the command that adds a package. */
  install(adding = "npm install --save-dev") {
    if (!tarball) {
      const store = new RealProject();
      const packed = store.sh(`npm pack --silent --ignore-scripts ${JSON.stringify(root)}`);
      tarball = store.path(packed.trim());
    }
    return this.sh(`${adding} ${JSON.stringify(tarball)}`);
  }

  /** Runs `init`, which must find every script ready and leave nothing out. Gives what it printed. */
  init(runner = "npx") {
    const report = this.sh(`${runner} pipewright init`);
    assert.doesNotMatch(report, /left alone|cannot read|not ready|unknown:/);
    return report;
  }

  /** Asserts that a command fails with `pattern` while `files` are in the project. */
  assertFailsWith(files, line, pattern) {
    const originals = Object.keys(files).map((name) => [name, this.read(name)]);
    this.write(files);
    const { status, output } = this.attempt(line);
    this.write(Object.fromEntries(originals));
    assert.notEqual(status, 0, output);
    assert.match(output, pattern);
  }

  /** Keeps a command line running during `work`, which gets a function that gives its output. */
  async whileRunning(line, work) {
    // In a group of its own, so that what npm starts ends with it.
    const child = spawn("sh", ["-c", line], { cwd: this.folder, env: this.env, detached: true });
    let output = "";
    for (const stream of [child.stdout, child.stderr])
      stream.on("data", (data) => (output += data));
    try {
      return await work(() => output);
    } finally {
      if (child.exitCode === null) process.kill(-child.pid);
    }
  }

  /** Starts a server on the port in `$PORT`, and gives its answer for a path. */
  async served(line, pathname) {
    return (await this.servedAll(line, [pathname]))[0];
  }

  /** The same for several paths. */
  async servedAll(line, pathnames) {
    const port = await freePort();
    return this.whileRunning(`export PORT=${port}; ${line}`, async (output) => {
      const answers = [];
      for (const pathname of pathnames) {
        let response;
        const ask = () => fetch(`http://localhost:${port}${pathname}`).catch(() => undefined);
        // Some servers say that they are unavailable until they have built the app.
        await until(async () => (response = await ask()) && response.status !== 503, output, 250);
        assert.equal(response.status, 200, output());
        answers.push(await response.text());
      }
      return answers;
    });
  }
}

function freePort() {
  return new Promise((resolve) => {
    const server = net.createServer().listen(0, "localhost", () => {
      const { port } = server.address();
      server.close(() => resolve(port));
    });
  });
}

/** For the official generators and what they make, most of which no longer run on Node 20. */
class Starter extends RealProject {
  constructor(files) {
    super(files, path.dirname(node24), GENERATORS);
  }

  /** Runs a generator that writes the folder `app`, and makes that the project. */
  generate(line) {
    this.sh(line);
    this.folder = this.path("app");
  }

  /** Replaces text that must be in a file. Gives the file's new text. */
  edit(name, from, to) {
    const text = this.read(name);
    assert.ok(text.includes(from), `No ${from} in:\n${text}`);
    this.write({ [name]: text.replace(from, () => to) });
    return this.read(name);
  }
}

module.exports = { RealProject, Starter, TIME_LIMIT };
