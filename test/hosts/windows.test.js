const assert = require("node:assert/strict");
const { WindowsProject } = require("../support/wine");

const crlf = (text) => text.replaceAll("\n", "\r\n");
const DOUBLE = crlf(`export const double = (n: number) =>
  n
  |> % * 2;
`);
const MAIN = crlf(`import { double } from "./lib/double.js";
21 |> double |> console.log;
`);
const PLAIN = crlf(`import { map, type Observable } from "rxjs";
import { source } from "./source.js";
export const texts: Observable<string> = source.pipe(map(String));
`);

describe("the packed product on Windows, under Wine", function () {
  this.timeout(400_000);
  let project;

  function succeed({ status, output }) {
    assert.equal(status, 0, output);
    return output;
  }
  const pipewright = (...args) => succeed(project.cli(args));

  /** Gives the output of `act`, which must fail while double.ts has `added` on its fourth line. */
  function failureWith(added, act) {
    project.write({ "src/lib/double.ts": DOUBLE + added });
    const { status, output } = act();
    project.write({ "src/lib/double.ts": DOUBLE });
    assert.notEqual(status, 0, output);
    return output;
  }

  before(() => {
    project = new WindowsProject("My Project", {
      ".gitignore": crlf("dist\nout\nlib-out\n"),
      "tsconfig.json": {
        compilerOptions: {
          strict: true,
          module: "nodenext",
          rootDir: "src",
          outDir: "lib-out",
          declaration: true,
        },
        include: ["src"],
      },
      "vite.config.js": crlf('export default { build: { ssr: "src/main.ts" }, plugins: [] };\n'),
      "src/main.ts": MAIN,
      "src/lib/double.ts": DOUBLE,
      "src/source.ts": 'import { of } from "rxjs";\nexport const source = of(1);\n',
      "src/plain.ts": PLAIN,
    }).pin("windows");
    project.setUp();
  });
  after(() => project?.stop());

  it("is on Windows", () => {
    assert.match(
      succeed(project.node("-p", "process.platform + process.cwd()")),
      /^win32Z:\\.*\\My Project\n/,
    );
  });

  it("compiles a folder, with source maps", () => {
    pipewright("src", "--out-dir", "out", "--source-map");
    assert.match(project.read("out/main.ts"), /;\r\nconsole\.log\(double\(21\)\);\r\n/);
    assert.deepEqual(JSON.parse(project.read("out/lib/double.ts.map")).sources, [
      "../../src/lib/double.ts",
    ]);
  });

  it("runs a file, and gives its exit code", () => {
    assert.equal(pipewright("run", "src\\main.ts"), "42\n");
    const output = failureWith('new Error("no") |> ((e) => { throw e; });', () =>
      project.cli(["run", "src/main.ts"]),
    );
    assert.match(output, /My Project\\src\\lib\\double\.ts:4:1\)/);
  });

  it("checks types with TypeScript 7", () => {
    assert.equal(pipewright("check"), "");
    assert.match(
      failureWith('"a" |> double;', () => project.cli(["check"])),
      /double\.ts\(4,\d+\): error TS2345/,
    );
  });

  it("builds JavaScript and declarations", () => {
    pipewright("build");
    assert.match(project.read("lib-out/lib/double.d.ts"), /double: \(n: number\) => number/);
    assert.equal(succeed(project.node("lib-out/main.js")), "42\n");
  });

  it("runs other tools through exec", () => {
    project.write({ "script.cjs": "[process.argv[2]] |> console.log;" });
    assert.equal(pipewright("exec", "node", "script.cjs", "a & b"), "[ 'a & b' ]\n");
    const lint = () => project.cli(["exec", "oxlint", "--deny-warnings", "--format=unix", "src"]);
    assert.match(failureWith("1 |> double; debugger;", lint), /src[\\/]lib[\\/]double\.ts:4:14:/);
  });

  it("sets up the scripts and Vite, which then builds", () => {
    pipewright("init");
    const config = project.read("vite.config.js");
    project.write({
      "vite.config.js": config.replace("pipewright()", 'pipewright({ include: "src/**" })'),
    });
    assert.doesNotMatch(config, /[^\r]\n/);
    assert.match(project.read("package.json"), /"check": "pipewright check --noEmit"/);
    // Wine's cmd.exe ends npm's .cmd files before they start anything, so `npm run` would prove nothing.
    succeed(project.node("node_modules/vite/bin/vite.js", "build"));
    assert.equal(succeed(project.node("dist/main.js")), "42\n");
  });

  it("converts and ejects, and leaves ignored files", () => {
    project.write({ "src/out/ignored.ts": "1 |> String;" });
    pipewright("convert", "src", "--write");
    assert.equal(
      project.read("src/plain.ts"),
      PLAIN.replace(".pipe(map(String))", " |> map(String)"),
    );
    pipewright("eject", "src", "--write");
    assert.equal(project.read("src/plain.ts"), PLAIN);
    assert.equal(project.read("src/main.ts"), MAIN.replace(/21.*;/, "console.log(double(21));"));
    assert.equal(project.read("src/out/ignored.ts"), "1 |> String;");
  });
});
