const assert = require("node:assert/strict");
const path = require("node:path");
const { blocksIn, filesShownIn } = require("../support/docs");
const { Project, packagesIn } = require("../support/project");
const shared = require("../support/shared-project");

const installed = (file) => path.join(__dirname, "runtimes/node_modules", file);
const blockUnder = (heading, language) =>
  blocksIn("runtimes.md").find((block) => block.heading === heading && block.language === language)
    .text;

/** The arguments of the command that the docs show, from its `skipped`th word on. */
const argumentsShown = (heading, skipped) =>
  blockUnder(heading, "sh").trim().replace("app.ts", "src/main.ts").split(" ").slice(skipped);

for (const name of ["bun", "bun-1.2"]) {
  describe(`pipewright/bun on ${name}`, () => {
    const command = installed(`${name}/bin/bun.exe`);
    const env = { DO_NOT_TRACK: "1", BUN_RUNTIME_TRANSPILER_CACHE_PATH: "0" };
    const preloading = { "bunfig.toml": blockUnder("Bun", "toml"), ...shared.files };
    const building = { ...filesShownIn("runtimes.md", "Bun"), ...shared.files };
    const run = (files, ...args) => new Project(files).run(args, { command, env });

    it("runs the shared project", () => {
      assert.equal(run(preloading, "src/main.ts").output, shared.RESULT);
    });

    it("runs a piped test that imports plain files and a package", () => {
      const files = {
        ...preloading,
        "a.test.tsx": `import { expect, it } from "bun:test";
          import one from "./one.cjs"; import two from "./two"; import three from "three";
          it("pipes", () => { [one, two, three] |> expect(%).toEqual([1, 2, undefined]); });`,
        "one.cjs": "module.exports = 1;",
        "two.ts": "export default 2 as number;",
        "node_modules/three/index.js": "module.exports = ({ then() {} })?.then(() => 3);",
      };
      assert.match(run(files, "test").output, /\b1 pass\n 0 fail/);
    });

    it(name === "bun" ? "runs piped CommonJS" : "names the Bun that CommonJS needs", () => {
      const files = {
        ...preloading,
        "a.ts": 'require("./b.ts") |> console.log;',
        "b.ts": "module.exports = 1 |> % + 1;",
      };
      const expected = name === "bun" ? /^2\n$/ : /b\.ts: for CommonJS, .* needs Bun 1\.5 or later/;
      assert.match(run(files, "a.ts").output, expected);
    });

    it("builds the shared project", () => {
      const project = new Project(building);
      assert.equal(project.run(["build.mjs"], { command, env }).output, "");
      assert.equal(project.run(["dist/main.js"]).output, shared.RESULT);
    });

    it("reports a fault at its place, in a run and in a build", () => {
      for (const [files, entry] of [
        [preloading, "src/main.ts"],
        [building, "build.mjs"],
      ]) {
        const { status, output } = run({ ...files, ...shared.faulty }, entry);
        assert.equal(status, 1);
        shared.assertReportsFault(output);
      }
    });
  });
}

describe("the recipes for the Node hook", () => {
  // tsx takes other hooks on a Node that has synchronous ones.
  const nodes = { "this Node": process.execPath, "Node 22": installed("node22/bin/node") };
  for (const [title, command] of Object.entries(nodes)) {
    it(`run under tsx on ${title}, as modules and as CommonJS`, () => {
      const args = [installed("tsx/dist/cli.mjs"), ...argumentsShown("tsx", 2)];
      for (const type of ["module", "commonjs"]) {
        const project = new Project({ ...shared.files, "package.json": { type } });
        assert.equal(project.run(args, { command }).output, shared.RESULT);
      }
      const script = new Project({ "package.json": {}, "src/main.ts": "1 |> console.log;" });
      assert.equal(script.run(args, { command }).output, "1\n");
    });
  }

  it("run under Deno, where `require` still loads JSON", () => {
    const project = new Project({
      ...shared.files,
      ...filesShownIn("runtimes.md", "Deno"),
      "package.json": { type: "module" },
      "src/main.ts": `import "./legacy.cjs";\n${shared.files["src/main.ts"]}`,
      "src/legacy.cjs": 'console.log(require("../package.json").type);',
    });
    const env = { DENO_NO_UPDATE_CHECK: "1", DENO_DIR: project.path("deno") };
    const { output } = project.run(argumentsShown("Deno", 1), {
      command: installed("deno/deno"),
      env,
    });
    assert.equal(output, `module\n${shared.RESULT}`);
  });
});

describe("NestJS under `pipewright run`", () => {
  it("injects by type, also in a cycle of imports", () => {
    const files = {
      "package.json": {},
      "tsconfig.json": {
        compilerOptions: {
          module: "nodenext",
          target: "es2023",
          experimentalDecorators: true,
          emitDecoratorMetadata: true,
        },
      },
      "main.ts": `import { Module } from "@nestjs/common";
        import { NestFactory } from "@nestjs/core";
        import { Prices, Rate } from "./prices";
        import { Orders } from "./orders";
        @Module({ providers: [Orders, Prices, Rate] })
        class App {}
        NestFactory.createApplicationContext(App, { logger: ["error"] })
          .then((app) => app.get(Orders).total() |> console.log);`,
      "orders.ts": `import { forwardRef, Inject, Injectable } from "@nestjs/common";
        import { Prices } from "./prices";
        @Injectable()
        export class Orders {
          count = 3;
          constructor(@Inject(forwardRef(() => Prices)) private readonly prices: Prices) {}
          total() { return 2 |> this.prices.of(%); }
        }`,
      "prices.ts": `import { forwardRef, Inject, Injectable } from "@nestjs/common";
        import { Orders } from "./orders";
        @Injectable()
        export class Rate { value = 7; }
        @Injectable()
        export class Prices {
          constructor(private rate: Rate, @Inject(forwardRef(() => Orders)) private orders: Orders) {}
          of(price: number) { return price |> % * this.rate.value * this.orders.count; }
        }`,
    };
    const packages = packagesIn("test/hosts/runtimes", "@nestjs/common", "@nestjs/core");
    assert.equal(new Project(files, packages).cli(["run", "main.ts"]).output, "42\n");
  });
});
