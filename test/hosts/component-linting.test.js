const assert = require("node:assert/strict");
const { filesShownIn } = require("../support/docs");
const { Project, packagesIn, placeOf } = require("../support/project");

const packages = packagesIn(
  "test/hosts/components",
  ...Object.keys(require("./components/package.json").devDependencies),
);

const SHARED = {
  "package.json": { type: "module" },
  "tsconfig.json": {
    compilerOptions: { strict: true, target: "es2023", module: "preserve", types: [] },
    include: ["*.ts", "*.vue", "*.svelte"],
  },
  "store.ts": `export const load = (id: number) => id |> String |> Promise.resolve(%);
export const half = (n: number) => n |> if (% > 1) % / 2;
`,
};

// Type-aware rules find the floating promise, and would find an `any` if a type were lost.
const SCRIPT = `import { half, load } from "./store";
let limit = 4;
const text = [limit].at(0)
  ?|> half
  |> [%, %]
  |> %.map((value) => ({ value: value }))
  |> %.length == 2 // eslint-disable-line eqeqeq
  |> String(% == true);
const size = text?.then(Number)?.then(half).toFixed();
limit |> half |> load;
`;
const SCRIPT_REPORTS = [
  ["limit = 4", "prefer-const"],
  ["value: value", "object-shorthand"],
  ["== true", "eqeqeq"],
  ["limit |> half |> load", "no-floating-promises"],
];
const RULES = { eqeqeq: "error", "object-shorthand": "error", "prefer-const": "error" };

const FRAMEWORKS = {
  Vue: {
    extension: "vue",
    page: (script, markup) =>
      `<script setup lang="ts">\n${script}</script>\n\n<template>\n${markup}</template>\n`,
    first: `<script lang="ts">\nexport const first = 1 |> [%, %] |> %.length;\n</script>\n`,
    markup: `<!-- eslint-disable-next-line vue/require-v-for-key -->
<i v-for="a in text">{{ a }}</i>
<b v-for="b in size">{{ b }}</b>
`,
    inMarkup: ["<b v-for", "require-v-for-key"],
  },
  Svelte: {
    extension: "svelte",
    page: (script, markup) => `<script lang="ts">\n${script}</script>\n\n${markup}`,
    first: `<script module lang="ts">\nexport const first = 1 |> [%, %] |> %.length;\n</script>\n`,
    markup: `<!-- eslint-disable-next-line svelte/no-at-html-tags -->
{@html text}
{@html size}
`,
    inMarkup: ["{@html size", "no-at-html-tags"],
  },
};

function projectFor(framework, files) {
  const shown = filesShownIn("components.md", "ESLint")[
    `${framework.toLowerCase()}/eslint.config.js`
  ];
  const config = shown.replace(
    "pipewright.configs.recommended",
    `{ rules: ${JSON.stringify(RULES)} }, $&`,
  );
  return new Project({ ...SHARED, "eslint.config.js": config, ...files }, packages);
}

function lint(project, ...args) {
  const { stdout, output } = project.run([
    `${packages.eslint}/bin/eslint.js`,
    "-f",
    "json",
    ...args,
  ]);
  assert.ok(stdout.startsWith("["), output);
  return Object.fromEntries(
    JSON.parse(stdout).map(({ filePath, messages }) => [
      filePath.slice(project.folder.length + 1),
      messages.map((m) => `${m.line}:${m.column} ${m.ruleId?.split("/").at(-1) ?? m.message}`),
    ]),
  );
}

const placed = (source, reports) =>
  reports.map(([marker, rule]) => `${Object.values(placeOf(source, marker)).join(":")} ${rule}`);

for (const [framework, { extension, page, first, markup, inMarkup }] of Object.entries(
  FRAMEWORKS,
)) {
  describe(`ESLint on ${framework} components`, () => {
    const SOURCES = {
      OneScript: page(SCRIPT, markup),
      TwoScripts: first + page(SCRIPT, markup),
      WindowsText: `\uFEFF${page(SCRIPT, markup).replaceAll("\n", "\r\n")}`,
      NoPipes: page(`const text = "a";\nconst size = "b";\n`, markup),
      BadStep: page("const text = 1 |> 2;\n", markup),
    };
    const files = Object.fromEntries(
      Object.entries(SOURCES).map(([name, text]) => [`${name}.${extension}`, text]),
    );
    let project, reports;
    before(() => {
      project = projectFor(framework, files);
      reports = lint(project, ...Object.keys(files));
    });

    it("names the faults of scripts and markup, and obeys the disable comments of both", () => {
      for (const name of ["OneScript", "TwoScripts", "WindowsText"]) {
        const expected = placed(SOURCES[name], [...SCRIPT_REPORTS, inMarkup]);
        assert.deepEqual(reports[`${name}.${extension}`], expected, name);
      }
    });

    it("leaves a component without pipes to the framework's plugin", () => {
      assert.deepEqual(reports[`NoPipes.${extension}`], placed(SOURCES.NoPipes, [inMarkup]));
    });

    it("reports a fault in pipe syntax", () => {
      assert.match(
        reports[`BadStep.${extension}`].join(),
        /^2:19 Parsing error: This step is a lit/,
      );
    });

    it("fixes the text that the user wrote", () => {
      const names = ["TwoScripts", "WindowsText"].map((name) => `${name}.${extension}`);
      lint(project, "--fix", ...names);
      for (const name of names) {
        const fixed = files[name]
          .replace("let limit", "const limit")
          .replace("value: value", "value");
        assert.equal(project.read(name), fixed);
      }
    });
  });
}

describe("ESLint on Astro components", () => {
  it("names the faults of the frontmatter, the markup and its scripts", () => {
    const source = `---
const text = [1]
  |> [%, %]
  |> String(%.length == 1);
---
<p set:html={text}>a</p>
<script>
  document.title
    |> [%, %]
    |> console.log(%.length == 2);
</script>
`;
    const expected = [
      ["== 1", "eqeqeq"],
      ["set:html", "no-conflict-set-directives"],
      ["et:html", "valid-compile"],
      ["a</p>", "no-conflict-set-directives"],
      ["== 2", "eqeqeq"],
    ];
    const reports = lint(projectFor("Astro", { "a.astro": source }), "a.astro");
    assert.deepEqual(reports["a.astro"], placed(source, expected));
  });
});

describe("Prettier on components", () => {
  const script = "const a=[1]|>f( %,2 )\n\n|>g";
  const formatted = "const a = [1]\n  |> f(%, 2)\n\n  |> g;";
  const indented = formatted.replace(/^(?=.)/gm, "  ");

  it("formats the pipelines in their scripts", () => {
    const project = new Project(
      {
        ...filesShownIn("components.md", "Prettier"),
        "a.vue": `<script setup lang="ts">${script}</script>`,
        "a.svelte": `<script module>${script}</script><script lang="ts">${script}</script><p>{a+1}</p>`,
      },
      packages,
    );
    const { status, stderr } = project.run([
      `${packages.prettier}/bin/prettier.cjs`,
      "--write",
      "a.*",
    ]);
    assert.deepEqual({ status, stderr }, { status: 0, stderr: "" });
    assert.equal(project.read("a.vue"), `<script setup lang="ts">\n${formatted}\n</script>\n`);
    assert.equal(
      project.read("a.svelte"),
      `<script module>\n${indented}\n</script>\n\n<script lang="ts">\n${indented}\n</script>\n\n<p>{a + 1}</p>\n`,
    );
  });
});
