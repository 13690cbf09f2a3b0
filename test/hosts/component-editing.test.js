const assert = require("node:assert/strict");
const { LanguageClient, CAPABILITIES, at } = require("../support/language-client");
const { Project, packagesIn, placeOf, until } = require("../support/project");
const { Editor } = require("../support/tsserver");

const packages = packagesIn(
  "test/hosts/components",
  ...Object.keys(require("./components/package.json").devDependencies),
);

const STORE = `export const sizes = ["a", "bb"]
  |> [%, %]
  |> %.flat()
  |> %.map((word) => word.length); export const half = (n: number) => n |> if (% > 1) % / 2;
export const total = sizes.at(0)?.then(half) ?? 0;
export const quarter = (n: number) => n |> half |> half;
`;
const SHARED = {
  "package.json": { type: "module" },
  "tsconfig.json": {
    compilerOptions: {
      strict: true,
      target: "es2023",
      module: "preserve",
      types: [],
      plugins: [{ name: "pipewright/tsserver" }],
    },
    include: ["src"],
  },
  "src/store.ts": STORE,
};

const PLAIN_SCRIPT = `import { sizes, total } from "./store";
const text: string = total;
`;
const PIPED_SCRIPT = `import { half, sizes } from "./store";
const box = { n: 1 };
box.n |>= half;
const count = sizes
  |> [%, %]
  |> %.length
  // @ts-expect-error
  |> do Boolean(%.none)
  |> half;
const text = count?.then(String)
  |> do half
  |> %.trim();
`;
const MARKUP = { vue: "{{ text }} {{ count.missing }}", svelte: "{text} {count.missing}" };

const place = (source, marker) => Object.values(placeOf(source, marker)).join(":");
const expectedErrors = (source) => [
  `${place(source, "half\n  |> %.trim")} 2345`,
  `${place(source, "missing")} 2339`,
];

describe("Vue's plugin for tsserver", () => {
  const page = (script, markup) =>
    `<script setup lang="ts">\n${script}</script>\n\n<template>${markup}</template>\n`;
  const [PLAIN, PIPED] = [
    page(PLAIN_SCRIPT, "{{ sizes }} {{ text }}"),
    page(PIPED_SCRIPT, MARKUP.vue),
  ];
  async function startWith(plugins, project) {
    const started = new Editor(project, packages.typescript, ["--globalPlugins", plugins]);
    const extraFileExtensions = [{ extension: "vue", isMixedContent: true, scriptKind: 7 }];
    await started.send("configure", { extraFileExtensions });
    return started;
  }
  let editor;
  before(async () => {
    const files = { ...SHARED, "src/Plain.vue": PLAIN, "src/Piped.vue": PIPED };
    editor = await startWith("@vue/typescript-plugin", new Project(files, packages));
    await editor.show("src/store.ts", STORE);
    await editor.show("src/Plain.vue", PLAIN);
  });
  beforeEach(() => editor.show("src/Piped.vue", PIPED));
  after(() => editor.server.stop());

  const hover = async (name, around) => (await editor.ask("quickinfo", name, around)).displayString;

  it("sees the true types of a piped module", async () => {
    assert.deepEqual(await editor.errors("src/Plain.vue"), [`${place(PLAIN, "text")} 2322`]);
    assert.match(await hover("src/Plain.vue", "{{ ‸sizes"), /sizes: number\[\]/);
    assert.deepEqual(await editor.errors("src/store.ts"), []);
  });

  it("names the faults of a piped script and of the template below it", async () => {
    assert.deepEqual(await editor.errors("src/Piped.vue"), expectedErrors(PIPED));
    await editor.show("src/Piped.vue", page("const a = 1 |> 2;\n", ""));
    assert.equal((await editor.errors("src/Piped.vue"))[0], "2:16 99001");
  });

  it("gives hovers, completions and the type after each step", async () => {
    assert.equal(await hover("src/Piped.vue", "‸%.length"), "(topic) %: number[][]");
    assert.match(await hover("src/Piped.vue", "{{ ‸count"), /count: number/);
    const hints = await editor.ask("provideInlayHints", "src/Piped.vue", null, {
      start: 0,
      length: PIPED.length,
    });
    assert.deepEqual(hints.map(({ text }) => text).slice(0, 2), [": number[][]", ": number"]);
    await editor.show("src/Piped.vue", PIPED.replace("%.trim()", "%."));
    const { entries } = await editor.ask("completionInfo", "src/Piped.vue", "%.‸;");
    assert.ok(entries.some(({ name }) => name === "trim"));
  });

  it("renames across components and modules", async () => {
    for (const [name, around] of [
      ["half", "|>= ‸half"],
      ["count", "{{ ‸count"],
      ["box", "‸box ="],
    ]) {
      const { locs } = await editor.ask("rename", "src/Piped.vue", around);
      const spans = locs.find(({ file }) => file.endsWith("Piped.vue")).locs;
      const edited = editor.edited(
        "src/Piped.vue",
        spans.map((span) => ({ ...span, newText: "fresh" })),
      );
      assert.equal(edited, PIPED.replaceAll(name, "fresh"));
    }
    const { locs } = await editor.ask("rename", "src/store.ts", "const ‸half");
    const edits = (name) =>
      locs
        .find(({ file }) => file.endsWith(name))
        .locs.map((span) => ({ ...span, newText: "fresh" }));
    assert.equal(
      editor.edited("src/store.ts", edits("store.ts")),
      STORE.replaceAll("half", "fresh"),
    );
    assert.equal(
      editor.edited("src/Piped.vue", edits("Piped.vue")),
      PIPED.replaceAll("half", "fresh"),
    );
  });

  it("adds and removes imports", async () => {
    const file = editor.project.path("src/Piped.vue");
    await editor.show("src/Piped.vue", PIPED.replace("half, sizes", "half, sizes, total"));
    const [organized] = await editor.send("organizeImports", {
      scope: { type: "file", args: { file } },
    });
    assert.equal(editor.edited("src/Piped.vue", organized.textChanges), PIPED);

    const source = PIPED.replace("%.trim()", "quarter(%.length)");
    await editor.show("src/Piped.vue", source);
    const { line, column } = placeOf(source, "quarter");
    const span = { startLine: line, startOffset: column, endLine: line, endOffset: column + 7 };
    const [fix] = await editor.send("getCodeFixes", { file, ...span, errorCodes: [2304] });
    assert.equal(
      editor.edited("src/Piped.vue", fix.changes[0].textChanges),
      source.replace("half, ", "half, quarter, "),
    );
  });

  it("reads two scripts that import one name", async () => {
    const first = `<script lang="ts">\nimport { half } from "./store";\nexport const a = 1 |> half; // one</script>\n`;
    await editor.show(
      "src/Piped.vue",
      first + page(`import { half } from "./store";\na |> half |> [%];\n`, ""),
    );
    assert.equal(await hover("src/Piped.vue", "[‸%]"), "(topic) %: number");
  });

  it("keeps the pipeline in what it extracts", async () => {
    const source = page(
      `function f(n: number) {\n  return Math.abs(n |> [%, %] |> %.length);\n}\n`,
      "{{ f(1) }}",
    );
    await editor.show("src/Piped.vue", source);
    const [start, end] = [placeOf(source, "Math"), placeOf(source, ";")];
    const { edits } = await editor.ask("getEditsForRefactor", "src/Piped.vue", null, {
      startLine: start.line,
      startOffset: start.column,
      endLine: end.line,
      endOffset: end.column,
      refactor: "Extract Symbol",
      action: "constant_scope_0",
    });
    assert.match(
      editor.edited("src/Piped.vue", edits[0].textChanges),
      /const newLocal = Math\.abs\(n \|> \[%, %\] \|> %\.length\);\s+return newLocal;/,
    );
  });

  it("works with our plugin loaded after it, as the VS Code extension is", async () => {
    const tsconfig = structuredClone(SHARED["tsconfig.json"]);
    delete tsconfig.compilerOptions.plugins;
    const project = new Project(
      { ...SHARED, "tsconfig.json": tsconfig, "src/Piped.vue": PIPED },
      packages,
    );
    const other = await startWith("@vue/typescript-plugin,pipewright/tsserver", project);
    await other.show("src/Piped.vue", PIPED);
    const errors = await other.errors("src/Piped.vue");
    other.server.stop();
    assert.deepEqual(errors, expectedErrors(PIPED));
  });

  it("answers the requests of Vue's language server about a place", async () => {
    const source = page(
      `import { ref } from "vue";\n1 |> [%, %] |> do String;\nconst n = ref(1);\nn;\n`,
      "",
    );
    await editor.show("src/Piped.vue", source);
    const isRefAt = (marker) =>
      editor.send("_vue:isRefAtPosition", [
        editor.project.path("src/Piped.vue"),
        source.indexOf(marker) + 1,
      ]);
    assert.deepEqual([await isRefAt("n;"), await isRefAt("String")], [true, undefined]);
  });
});

describe("Svelte's language server, with our plugin in the Vite config", () => {
  const page = (script, markup) => `<script lang="ts">\n${script}</script>\n\n${markup}\n`;
  const PLAIN = page(PLAIN_SCRIPT, "{sizes} {text}");
  const PIPED = page(PIPED_SCRIPT, `${MARKUP.svelte}\n<img src="a.png" />`);
  const ROUTE = `export const load = (event) => ({ size: event.id |> [%, %] |> %[0] }); export const later = 1;\n`;
  const VITE_CONFIG = `import { svelte } from "@sveltejs/vite-plugin-svelte";
import pipewright from "pipewright/vite";
export default { plugins: [pipewright(), svelte()] };
`;
  let client;
  before(async () => {
    const files = {
      ...SHARED,
      "vite.config.js": VITE_CONFIG,
      "src/routes/+page.ts": ROUTE,
      "src/routes/$types.d.ts":
        "export type PageLoadEvent = { id: number };\nexport type PageLoad = (event: PageLoadEvent) => unknown;\n",
      "src/Plain.svelte": PLAIN,
      "src/Piped.svelte": PIPED,
    };
    const server = [`${packages["svelte-language-server"]}/bin/server.js`, "--stdio"];
    const workspace = { ...CAPABILITIES.workspace, applyEdit: true };
    client = await new LanguageClient(new Project(files, packages), server).start({
      capabilities: { ...CAPABILITIES, workspace },
    });
    await client.show("src/Plain.svelte");
  });
  beforeEach(() => client.show("src/Piped.svelte", PIPED));
  after(() => client.child.kill());

  const hover = async (name, around) => (await client.ask("hover", name, around)).contents;

  it("sees the true types of a piped module, also before it is saved", async () => {
    assert.deepEqual(await client.errors("src/Plain.svelte"), [`${place(PLAIN, "text")} 2322`]);
    assert.match(await hover("src/Plain.svelte", "{‸sizes"), /sizes: number\[\]/);

    const start = client.positionIn("src/store.ts", "word‸.length");
    const end = { ...start, character: start.character + ".length".length };
    const type = (range, text) =>
      client.connection.sendNotification("$/onDidChangeTsOrJsFile", {
        uri: client.uri("src/store.ts"),
        changes: [{ range, text }],
      });
    await type({ start, end }, "");
    await until(async () => /string\[\]/.test(await hover("src/Plain.svelte", "{‸sizes")));
    await type({ start, end: start }, ".length");
    await until(async () => /number\[\]/.test(await hover("src/Plain.svelte", "{‸sizes")));
  });

  it("names the faults of a piped script and of the markup below it", async () => {
    assert.deepEqual(
      (await client.errors("src/Piped.svelte")).sort(),
      [...expectedErrors(PIPED), `${place(PIPED, "<img")} a11y_missing_attribute`].sort(),
    );
    await client.show("src/Piped.svelte", page("export const a = 1 |> 2;\n", ""));
    assert.equal((await client.errors("src/Piped.svelte"))[0], "2:23 99001");
  });

  it("lets the server add SvelteKit's types to a piped route", async () => {
    const name = "src/Route.svelte";
    await client.show(
      name,
      page(`import { load, later } from "./routes/+page";\nlater;\nload;\n`, ""),
    );
    assert.match(await hover(name, "‸load;"), /size: number/);
    const [{ targetSelectionRange }] = await client.ask("definition", name, "‸later;");
    assert.equal(at(targetSelectionRange.start), place(ROUTE, "later"));
  });

  it("gives hovers, completions and definitions", async () => {
    assert.match(await hover("src/Piped.svelte", "{‸count"), /count: number/);
    const [{ targetSelectionRange }] = await client.ask(
      "definition",
      "src/Piped.svelte",
      "|> ‸half;",
    );
    assert.equal(at(targetSelectionRange.start), place(STORE, "half ="));
    const labelsAt = async (around) =>
      (await client.ask("completion", "src/Piped.svelte", around)).items.map(({ label }) => label);
    assert.deepEqual(
      (await labelsAt("do ‸half")).filter((label) => /^_+pipe|^half$/i.test(label)),
      ["half"],
    );
    await client.show("src/Piped.svelte", PIPED.replace("%.trim()", "%."));
    assert.ok((await labelsAt("%.‸;")).includes("trim"));
  });

  it("renames across components and modules, but not a topic", async () => {
    const rename = (around) =>
      client.ask("rename", "src/Piped.svelte", around, { newName: "fresh" });
    for (const [name, around] of [
      ["count", "{‸count"],
      ["box", "‸box ="],
    ]) {
      assert.deepEqual(client.edited(await rename(around)), {
        "src/Piped.svelte": PIPED.replaceAll(name, "fresh"),
      });
    }
    assert.equal(await rename("‸%.length"), null);

    const source = page(`import * as store from "./store";\n1 |> store.quarter;\n`, "");
    await client.show("src/Piped.svelte", source);
    assert.deepEqual(client.edited(await rename("‸quarter")), {
      "src/Piped.svelte": source.replace("quarter", "fresh"),
      "src/store.ts": STORE.replace("quarter", "fresh"),
    });
  });

  it("makes edits outside pipelines, and none that would write our text", async () => {
    const name = "src/Piped.svelte";
    await client.show(name, PIPED.replace("half, sizes", "half, sizes, total"));
    const context = { diagnostics: [], only: ["source.organizeImports"] };
    const [organize] = await client.ask("codeAction", name, null, {
      range: client.wholeOf(name),
      context,
    });
    assert.match(
      client.edited(organize.edit)[name],
      /import { half, sizes } from "\.\/store";\nconst box/,
    );

    await client.show(name, page("const a = Math.abs(1 |> [%, %] |> %.length);\n", "{a}"));
    const range = {
      start: client.positionIn(name, "‸Math"),
      end: client.positionIn(name, "length)‸"),
    };
    const [extract] = await client.ask("codeAction", name, null, {
      range,
      context: { diagnostics: [] },
    });
    client.received.length = 0;
    await client.send(
      "workspace/executeCommand",
      extract.command.command ? extract.command : extract,
    );
    const told = client.received.filter(({ method }) => /applyEdit|showMessage/.test(method));
    assert.deepEqual(
      told.map(({ params }) => params.message),
      ["This change would reach into a pipeline, or into code with a syntax error."],
    );
  });
});

describe("Svelte's plugin for tsserver", () => {
  it("gives a piped module the props of a component with pipes", async () => {
    const main = `import type { ComponentProps } from "svelte";
import Card from "./Card.svelte";
export const text: string = ({} as ComponentProps<typeof Card>) |> %.size |> [%, %] |> %[0];
`;
    const card = `<script lang="ts">
const { size }: { size: number } = $props();
const text = size |> [%, %] |> String;
</script>
{text}
`;
    const project = new Project(
      { ...SHARED, "src/main.ts": main, "src/Card.svelte": card },
      packages,
    );
    const editor = new Editor(project, packages.typescript, [
      "--globalPlugins",
      "typescript-svelte-plugin",
    ]);
    await editor.show("src/main.ts", main);
    const errors = await editor.ask("semanticDiagnosticsSync", "src/main.ts");
    editor.server.stop();
    assert.deepEqual(
      errors.map(({ text }) => text),
      ["Type 'number' is not assignable to type 'string'."],
    );
  });
});
