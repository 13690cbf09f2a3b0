const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const node24 = require("./node-24");
const { Project, CLI, root, placeOf } = require("./project");

const PACKAGES = path.join(root, "test/hosts/exec/node_modules");

/** A project with the packages of test/hosts/exec, whose tools run on Node 24 unless told otherwise. */
class ToolProject extends Project {
  constructor(files, node = node24) {
    const names = fs
      .readdirSync(PACKAGES)
      .filter((name) => name === ".bin" || !name.startsWith("."));
    const packages = Object.fromEntries(names.map((name) => [name, path.join(PACKAGES, name)]));
    super(
      {
        "package.json": { name: "app", type: "module" },
        ".gitignore": "node_modules/\n",
        ...files,
      },
      packages,
    );
    const temporary = `${this.folder}-tmp`;
    fs.mkdirSync(temporary);
    this.options = {
      command: node,
      env: {
        PATH: [path.dirname(node), process.env.PATH].join(path.delimiter),
        TMPDIR: temporary,
        ASTRO_TELEMETRY_DISABLED: "1",
        NUXT_TELEMETRY_DISABLED: "1",
        GITHUB_ACTIONS: undefined,
      },
    };
  }

  /** `line` is what follows `pipewright exec`. */
  exec(line, options) {
    const words = Array.isArray(line) ? line : line.split(" ");
    return this.cli(["exec", ...words], { ...this.options, killSignal: "SIGKILL", ...options });
  }

  keepRunning(line) {
    return this.start([CLI, "exec", ...line.split(" ")], this.options);
  }

  passes(line, options) {
    const { status, output } = this.exec(line, options);
    assert.equal(status, 0, output);
    return output;
  }

  /** Gives the output, which must not show anything of the text that the tool read. */
  fails(line, options) {
    const { status, output } = this.exec(line, options);
    assert.notEqual(status, 0, output);
    assert.doesNotMatch(output, /_pipe|helpers\.|\u1405|-tmp\/pipewright-/);
    return output;
  }

  /** `file:line:column` of a piece of a file. */
  at(file, marker) {
    const { line, column } = placeOf(this.read(file), marker);
    return `${file}:${line}:${column}`;
  }

  edit(file, from, to) {
    assertHas(this.read(file), from);
    this.write({ [file]: this.read(file).replace(from, () => to) });
  }
}

function assertHas(text, ...pieces) {
  for (const piece of pieces) assert.ok(text.includes(piece), `No ${piece} in:\n${text}`);
}

/** Right code with each kind of step. `|> double` is the place to plant a type error. */
const LIBRARY = `export const double = (n: number): number => n * 2;
export const shout = (text: string): string => text.toUpperCase();
const map = <A, B>(f: (value: A) => B) => (list: A[]): B[] => list.map(f);

export const total = (list?: number[]) => list
  ?|> map((n) => n + 1)
  |> do console.debug
  |> if (%.length > 1) %.slice(1)
  |> %.length
  |> double;
export const label = (text?: string) => text?.then(shout);
`;

const TSCONFIG = {
  compilerOptions: {
    strict: true,
    noUnusedLocals: true,
    target: "es2022",
    module: "preserve",
    moduleResolution: "bundler",
    noEmit: true,
    skipLibCheck: true,
    types: [],
  },
  include: ["src"],
};

module.exports = { ToolProject, assertHas, LIBRARY, TSCONFIG };
