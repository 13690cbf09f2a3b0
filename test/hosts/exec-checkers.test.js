const assert = require("node:assert/strict");
const { stripVTControlCharacters: plain } = require("node:util");
const { ToolProject, assertHas, LIBRARY, TSCONFIG } = require("../support/exec");

const SCRIPT = `import { double, shout, total } from "./library";
const size = [1, 2] |> total
  ?|> double;
const wrong = "a"
  // @ts-expect-error: it is no number
  |> double;
const name = "a"?.then(shout);`;

const VUE = `<script setup lang="ts">
${SCRIPT}
</script>

<template>{{ size?.valueOf() }} {{ name.trim() }} {{ wrong }}</template>
`;

const SVELTE = `<script lang="ts">
${SCRIPT}
</script>

<p>{size?.valueOf()} {name.trim()} {wrong}</p>
`;

const ASTRO = `---
${SCRIPT}
---

<p>{size?.valueOf()} {name.trim()} {wrong}</p>
<script>
  const width = document.title |> %.length |> Math.abs;
  console.log(width);
</script>
`;

/** Plants a fault in a module, in a component's script and in its markup. Gives their places. */
function plantFaults(project, folder, component) {
  const [library, file] = [`${folder}/library.ts`, `${folder}/${component}`];
  project.edit(library, "|> %.length\n", "|> %.lenght\n");
  project.edit(file, "?|> double", "?|> Math.abs |> shout");
  project.edit(file, "name.trim()", "name.nope()");
  return [project.at(library, "lenght"), project.at(file, "shout;"), project.at(file, "nope")];
}

const inTscForm = (place) => place.replace(/:(\d+):(\d+)$/, "($1,$2)");

describe("pipewright exec, with checkers", () => {
  describe("vue-tsc", () => {
    const create = (files) =>
      new ToolProject({
        "tsconfig.json": TSCONFIG,
        "src/library.ts": LIBRARY,
        "src/App.vue": VUE,
        ...files,
      });

    it("passes right code, and names faults in a module, a script and a template", () => {
      const project = create();
      assert.equal(project.passes("vue-tsc"), "");
      const places = plantFaults(project, "src", "App.vue");
      const output = project.fails("vue-tsc --pretty false");
      assert.deepEqual(output.match(/^\S+\)(?=: error)/gm).sort(), places.map(inTscForm).sort());
      assertHas(
        project.fails("vue-tsc --pretty"),
        "?|> Math.abs |> shout;",
        "Found 3 errors in 2 files",
      );
    });

    it("builds references, and fails again on a fault that its build info holds", () => {
      const project = create({
        "tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }] },
        "tsconfig.app.json": TSCONFIG,
      });
      project.passes("vue-tsc --build");
      const places = plantFaults(project, "src", "App.vue").map(inTscForm);
      for (let run = 0; run < 2; run++) assertHas(project.fails("vue-tsc --build"), ...places);
    });

    it("follows edits in watch mode, and reports a fault in the pipes once", async () => {
      const project = create();
      const watcher = project.keepRunning("vue-tsc --watch --preserveWatchOutput");
      try {
        await watcher.next(/Found 0 errors/);
        project.edit("src/App.vue", "?|> double", "?|> 1");
        const output = await watcher.next(/Found \d+ error/);
        assertHas(
          output,
          `${inTscForm(project.at("src/App.vue", "1;"))}: error TS99001`,
          "Found 1 error.",
        );
      } finally {
        watcher.stop();
      }
    });

    it("writes declarations, but no JavaScript", () => {
      const project = create();
      assertHas(
        project.fails("vue-tsc --noEmit false --outDir out --rootDir src"),
        "cannot write the JavaScript",
      );
      assert.ok(!project.has("out"));
      project.passes(
        "vue-tsc --noEmit false --outDir out --rootDir src --declaration --emitDeclarationOnly",
      );
      const declarations = project.read("out/library.d.ts");
      assertHas(declarations, "total: (list?: number[]) => number | undefined");
      assert.doesNotMatch(declarations, /helpers|_pipe/);
    });
  });

  it("nuxt typecheck", () => {
    const project = new ToolProject({
      "nuxt.config.ts": "export default defineNuxtConfig({ telemetry: false });\n",
      "tsconfig.json": { files: [], references: [{ path: "./.nuxt/tsconfig.app.json" }] },
      "app/library.ts": LIBRARY,
      "app/app.vue": VUE,
    });
    project.passes("nuxt typecheck");
    const places = plantFaults(project, "app", "app.vue");
    assertHas(project.fails("nuxt typecheck"), ...places.map(inTscForm));
  });

  it("svelte-check, for people and for machines", () => {
    const project = new ToolProject({
      "tsconfig.json": TSCONFIG,
      "src/library.ts": LIBRARY,
      "src/App.svelte": SVELTE,
    });
    assertHas(
      project.passes("svelte-check --tsconfig tsconfig.json --fail-on-warnings --output human"),
      "0 errors and 0 warnings",
    );
    const places = plantFaults(project, "src", "App.svelte");
    const output = project.fails("svelte-check --tsconfig tsconfig.json --output human-verbose");
    assertHas(output, ...places, "?|> Math.abs |> shout;", "3 errors and 0 warnings");

    project.write({ "src/Broken.svelte": "<script>\n  const a = 1 |> 2;\n</script>\n" });
    const reports = project
      .fails("svelte-check --tsconfig tsconfig.json --output machine-verbose")
      .match(/{.*}/g)
      .map(JSON.parse);
    assert.deepEqual(
      reports
        .map(({ filename, start }) => `${filename}:${start.line + 1}:${start.character + 1}`)
        .sort(),
      [...places, "src/Broken.svelte:2:18"].sort(),
    );
    assert.equal(project.exec("svelte-check --tsgo").status, 2);
  });

  it("svelte-package publishes compiled code, with exact declarations", () => {
    const project = new ToolProject({
      "tsconfig.json": {
        ...TSCONFIG,
        compilerOptions: { ...TSCONFIG.compilerOptions, noEmit: false },
      },
      "src/lib/library.ts": LIBRARY,
      "src/lib/App.svelte": SVELTE.replace(
        "</script>",
        "let { n = 1 |> do double }: { n?: number } = $props();\nexport { size };\n</script>",
      ),
    });
    project.passes("svelte-package");
    assertHas(project.read("dist/library.d.ts"), "total: (list?: number[]) => number | undefined");
    assertHas(project.read("dist/App.svelte.d.ts"), "n?: number", "size: number | undefined");
    for (const name of ["library.js", "App.svelte"])
      assert.doesNotMatch(project.read(`dist/${name}`), /\| ?>|sourceMappingURL/);
    const script = 'import("./dist/library.js").then(({ label }) => console.log(label("a")))';
    assert.equal(project.run(["-e", script]).output, "A\n");
  });

  it("astro check", () => {
    const project = new ToolProject({
      "tsconfig.json": { extends: "astro/tsconfigs/strict", include: [".astro/types.d.ts", "src"] },
      "src/library.ts": LIBRARY,
      "src/Card.astro": ASTRO,
    });
    assertHas(project.passes("astro check"), "0 errors", "0 warnings", "0 hints");
    project.edit("src/Card.astro", "%.length |> Math.abs", "%.trim() |> Math.sign");
    const places = [
      ...plantFaults(project, "src", "Card.astro"),
      project.at("src/Card.astro", "Math.sign"),
    ];
    const output = plain(project.fails("astro check"));
    assertHas(output, ...places, "?|> Math.abs |> shout;", "4 errors");
  });
});

describe("pipewright exec, with readers", () => {
  it("Knip finds and removes the unused exports of a piped file", () => {
    const project = new ToolProject({
      "package.json": { name: "app", type: "module", knip: { include: ["exports"] } },
      "src/index.ts":
        'import { double, shout, total, label } from "./library";\n1 |> double |> console.log(%, shout, total, label);\n',
      "src/library.ts": LIBRARY,
    });
    project.passes("knip");
    const spare = "const a = 1 ?|> double; export const spare = a |> double;\n";
    project.write({ "src/library.ts": LIBRARY + spare });
    assertHas(project.fails("knip"), project.at("src/library.ts", "spare"));
    const [{ exports }] = JSON.parse(project.exec("knip --reporter json").stdout).issues;
    assert.deepEqual(exports, [{ name: "spare", line: 12, col: 38, pos: LIBRARY.length + 37 }]);

    project.passes("knip --fix");
    assert.equal(project.read("src/library.ts"), LIBRARY + spare.replace("export ", ""));

    project.write({ "src/library.ts": `${LIBRARY}1 |> 2;\n` });
    assertHas(project.fails("knip"), "library.ts:12:6");
  });

  it("Knip sees the tools and the files that scripts run through Pipewright", () => {
    const scripts = {
      lint: "pipewright exec oxlint",
      start: "pipewright exec tsx src/a.ts && pipewright run src/b.ts",
      build: "pipewright build",
    };
    const devDependencies = { oxfmt: "*", oxlint: "*", tsx: "*", typescript: "*" };
    const project = new ToolProject({
      "package.json": { name: "app", type: "module", scripts, devDependencies },
      ...Object.fromEntries(["a", "b", "c"].map((name) => [`src/${name}.ts`, "1 |> String;\n"])),
    });
    const output = project.fails("knip --include files,dependencies");
    assert.deepEqual(output.match(/^(?!Unused)\S+/gm), ["src/c.ts", "oxfmt"]);
  });

  it("TypeDoc documents the true types, at their lines", () => {
    const project = new ToolProject({ "tsconfig.json": TSCONFIG, "src/library.ts": LIBRARY });
    const line = "typedoc src/library.ts --json docs.json --disableGit --sourceLinkTemplate {path}";
    project.passes(line);
    const { children } = JSON.parse(project.read("docs.json"));
    const summary = ({ name, sources, signatures: [{ type }] }) => [
      name,
      sources[0].line,
      type.types
        ?.map(({ name }) => name)
        .sort()
        .join() ?? type.name,
    ];
    assert.deepEqual(children.map(summary), [
      ["double", 1, "number"],
      ["label", 11, "string,undefined"],
      ["shout", 2, "string"],
      ["total", 5, "number,undefined"],
    ]);
    project.write({
      "tsconfig.json": {
        ...TSCONFIG,
        compilerOptions: { ...TSCONFIG.compilerOptions, noEmit: false },
      },
    });
    assertHas(project.fails(`${line} --emit both`), "cannot write the JavaScript");
    assert.ok(!project.has("src/library.js"));

    project.edit("src/library.ts", "|> double", "|> shout");
    const output = plain(project.fails(line));
    assertHas(output, project.at("src/library.ts", "shout;"), "|> shout;");
  });
});

describe("pipewright exec, in watch mode", () => {
  const FAULT = ["|> double", "|> shout", /library\.ts\S*10\S*:\S*6/];
  const WATCHERS = {
    "svelte-check --watch --tsconfig tsconfig.json --output human": [/0 errors/, ...FAULT],
    "astro check --watch": [/0 errors/, ...FAULT],
    "typedoc src/library.ts --watch --json docs.json --disableSources": [
      /json generated/,
      ...FAULT,
    ],
    // Without a terminal, it reports only with --debug.
    "knip --watch --debug --include exports": [
      /no issues/,
      "const map",
      "export const map",
      /library.ts:3:14/,
    ],
  };
  for (const [line, [ready, from, to, report]] of Object.entries(WATCHERS)) {
    it(`${line.split(" ")[0]} follows an edit`, async () => {
      const project = new ToolProject({
        "tsconfig.json": TSCONFIG,
        "src/library.ts": LIBRARY,
        "src/index.ts": 'export { double, shout, total, label } from "./library";\n',
      });
      const watcher = project.keepRunning(line);
      // A tool may start to watch a moment after its first report.
      let edits;
      try {
        await watcher.next(ready);
        edits = setInterval(
          () => project.write({ "src/library.ts": LIBRARY.replace(from, to) }),
          2000,
        );
        await watcher.next(report);
      } finally {
        clearInterval(edits);
        watcher.stop();
      }
    });
  }
});
