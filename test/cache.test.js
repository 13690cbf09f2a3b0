const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { once } = require("node:events");
const { Project, root } = require("./support/project");

const CACHE = path.join(root, "dist/project/cache.js");
const MEGABYTE = 1024 * 1024;

/** A project with a cache of its own. */
class CachingProject extends Project {
  cache = this.path("cache/pipewright");
  env = { PIPEWRIGHT_CACHE: "", PIPEWRIGHT_CACHE_DIR: this.path("cache") };

  entries() {
    const names = fs.readdirSync(this.cache).filter((name) => name.length === 64);
    return names.map((name) => path.join(this.cache, name));
  }

  /** Asks for a key as a new process would. Tells whether the value had to be computed. */
  computes(key, { env, file = CACHE, value = `value of ${key} é\ud800` } = {}) {
    const before = process.env;
    process.env = { ...before, ...this.env, ...env };
    delete require.cache[file];
    try {
      let hasComputed = false;
      const result = require(file).cached([key], () => ((hasComputed = true), value));
      assert.equal(result, value);
      return hasComputed;
    } finally {
      process.env = before;
      delete require.cache[file];
    }
  }

  keeps(key, options) {
    this.computes(key, options);
    return !this.computes(key, options);
  }

  hooked(...args) {
    return this.run(["--import", "pipewright/register", ...args], { env: this.env }).output;
  }
}

describe("the cache", () => {
  let project;
  beforeEach(() => (project = new CachingProject()));

  it("computes a value once for each key", () => {
    const keys = ["a", "a", "b", "\ud800", "\ud801", "b"];
    assert.deepEqual(
      keys.map((key) => project.computes(key)),
      [true, false, true, true, true, false],
    );
    assert.ok(project.keeps("null", { value: null }));
  });

  it("misses after a change to our own code, at the same version", () => {
    const dist = project.path("dist");
    fs.cpSync(path.join(root, "dist/project"), path.join(dist, "project"), { recursive: true });
    const computesWith = (compiler) => {
      project.write({ "dist/compiler/targets/run/step.js": compiler });
      require("../scripts/stamp-build")(dist);
      return project.computes("a", { file: path.join(dist, "project/cache.js") });
    };
    assert.deepEqual(["old", "old", "new"].map(computesWith), [true, false, true]);
  });

  const DAMAGE = {
    empty: () => "",
    "cut short": (text) => text.slice(0, -3),
    "changed, and still JSON": (text) => text.replace("value of a", "value of b"),
    "that of another key": (_, other) => other,
  };
  for (const [title, damaged] of Object.entries(DAMAGE)) {
    it(`replaces an entry that is ${title}`, () => {
      project.computes("a");
      const [entry] = project.entries();
      project.computes("b");
      const other = project.entries().find((file) => file !== entry);
      fs.writeFileSync(
        entry,
        damaged(...[entry, other].map((file) => fs.readFileSync(file, "utf8"))),
      );
      assert.deepEqual([project.computes("a"), project.computes("a")], [true, false]);
    });
  }

  it("computes where it cannot make its folder, or write in it", () => {
    project.write({ file: "" });
    assert.ok(!project.keeps("a", { env: { PIPEWRIGHT_CACHE_DIR: project.path("file/below") } }));
    project.computes("a");
    const [entry] = project.entries();
    fs.rmSync(entry);
    fs.mkdirSync(entry);
    assert.ok(!project.keeps("a"));
  });

  it("reads from a read-only folder, and computes the rest", () => {
    // No mode stops root, so the process gives that up.
    const script = `
      const fs = require("node:fs");
      const { cached, cacheKey } = require(${JSON.stringify(CACHE)});
      cacheKey([]);
      process.env.PIPEWRIGHT_CACHE_DIR = "cache";
      if (process.getuid() === 0) process.setuid(65534);
      cached(["old"], () => "kept");
      fs.chmodSync("cache/pipewright", 0o500);
      console.log(cached(["old"], () => "lost"), cached(["new"], () => "1"), cached(["new"], () => "2"));
      fs.chmodSync("cache/pipewright", 0o700);`;
    fs.chmodSync(path.dirname(project.folder), 0o711);
    fs.chmodSync(project.folder, 0o777);
    assert.equal(project.run(["-e", script], { env: project.env }).output, "kept 1 2\n");
  });

  it("gives the right values to processes that fill it at once", async () => {
    const script = `
      const { cached } = require(${JSON.stringify(CACHE)});
      process.stdin.once("data", () => {
        const valueOf = (key) => String(key).repeat(20_000);
        const keys = Array.from({ length: 200 }, (_, index) => index % 100);
        console.log(keys.filter((key) => cached([key], () => valueOf(key)) === valueOf(key)).length);
      });
      console.log("ready");`;
    const builds = [1, 2, 3].map(() => project.start(["-e", script], { env: project.env }));
    const exits = builds.map(({ child }) => once(child, "exit"));
    for (const build of builds) await build.next(/ready/);
    for (const { child } of builds) child.stdin.end("go");
    for (const build of builds) assert.equal(await build.next(/\n/), "200\n");
    await Promise.all(exits);
    assert.equal(project.entries().length, 100);
  });

  it("is private, and is not used once others can reach it", () => {
    assert.ok(project.keeps("a"));
    const modes = [project.cache, ...project.entries()].map(
      (file) => fs.statSync(file).mode & 0o777,
    );
    assert.deepEqual(modes, [0o700, 0o600]);
    fs.chmodSync(project.cache, 0o770);
    assert.ok(!project.keeps("a"));
    fs.chmodSync(project.cache, 0o700);
    fs.renameSync(project.cache, project.path("elsewhere"));
    fs.symlinkSync(project.path("elsewhere"), project.cache);
    assert.ok(!project.keeps("a"));
  });

  it("is not used if it is another user's", function () {
    if (process.getuid() !== 0) this.skip();
    assert.ok(project.keeps("a"));
    fs.chownSync(project.cache, 65534, 65534);
    assert.ok(!project.keeps("a"));
  });

  it("drops the oldest entries, and nothing else, to stay within its bound", () => {
    project.computes("recent");
    // Files with holes, which take no room: 300 MB, of which the last is the oldest.
    const old = [1, 2, 3, 4, 5, 6].map((age) => path.join(project.cache, String(age).repeat(64)));
    const stranger = path.join(project.cache, "notes.txt");
    for (const [age, file] of [...old, stranger].entries()) {
      fs.writeFileSync(file, "");
      fs.truncateSync(file, 50 * MEGABYTE);
      fs.utimesSync(file, 1000 - age, 1000 - age);
    }
    const left = () => old.filter((file) => fs.existsSync(file)).length;
    project.computes("first", { value: "x".repeat(MEGABYTE) });
    assert.equal(left(), 6);
    // As after 62 MB more.
    fs.appendFileSync(path.join(project.cache, "tally"), Buffer.alloc(62 * 256));
    project.computes("second", { value: "x".repeat(MEGABYTE) });
    assert.equal(left(), 3);
    assert.ok(fs.existsSync(old[0]) && fs.existsSync(stranger) && !project.computes("recent"));
  });

  it("can be switched off", () => {
    const env = { PIPEWRIGHT_CACHE: "off" };
    assert.ok(!project.keeps("a", { env }));
    assert.ok(!project.has("cache"));
    assert.ok(project.keeps("a") && project.computes("a", { env }));
  });

  describe("under the Node hook", () => {
    it("loads no compiler when it has every file", () => {
      project.write({
        "a.cts": `Object.keys(require.cache)
          |> %.filter((file: string) => /babel-parser|transform.*\\.node$/.test(file))
          |> console.log(%.length);`,
      });
      const loaded = () =>
        project.run(["-r", "pipewright/register", "-e", 'require("./a.cts")'], {
          env: project.env,
        });
      assert.deepEqual([loaded().output, loaded().output], ["2\n", "0\n"]);
    });

    it("notices the text, the name, the options, the module format and tsconfig.json", () => {
      const source = `export class A { field; }
        const name = new Error().stack.match(/\\w+\\.ts/)[0];
        const piped = (() => { try { return (1)?.then(() => "piped"); } catch { return "plain"; } })();
        console.log("old", name, piped, Object.keys(new A()).length, typeof require);`;
      const outputAfter = (files, entry = "a.ts") => (project.write(files), project.hooked(entry));
      assert.equal(outputAfter({ "a.ts": source }), "old a.ts piped 1 undefined\n");
      assert.equal(outputAfter({ "b.ts": source }, "b.ts"), "old b.ts piped 1 undefined\n");
      assert.match(outputAfter({ "a.ts": source.replace("old", "new") }), /^new a.ts piped 1 u/);
      const pipewright = { thenChains: false };
      assert.match(outputAfter({ "package.json": { pipewright } }), /plain 1 undefined/);
      const compilerOptions = { useDefineForClassFields: false };
      assert.match(outputAfter({ "tsconfig.json": { compilerOptions } }), /plain 0 undefined/);
      assert.match(outputAfter({ "package.json": { pipewright, type: "commonjs" } }), /0 function/);
    });
  });
});
