const assert = require("node:assert/strict");
const { readdirSync } = require("node:fs");
const { THEN_PROBE, oldPackages } = require("../support/bundlers");
const { filesShownIn } = require("../support/docs");
const node24 = require("../support/node-24");
const { Project, packagesIn, until } = require("../support/project");

const VITES = {
  "5.0": oldPackages("vite"),
  "6.0": oldPackages("vite", "vite-6"),
  "7.0": oldPackages("vite", "vite-7"),
  8: packagesIn("test/hosts", "vite"),
};

const DEPENDENCIES = ["from-block", "from-inline", "from-script"];
const FILES = {
  ...filesShownIn("bundlers.md", "Vite"),
  ...Object.fromEntries(
    DEPENDENCIES.flatMap((name) => [
      [`node_modules/${name}/package.json`, { name, version: "1.0.0" }],
      [`node_modules/${name}/index.js`, "module.exports = String;"],
    ]),
  ),
  "package.json": { type: "module" },
  "index.html": `<script type="module" src="/main.ts"></script>
    <script type="module">import inline from "from-inline"; "in" |> inline;</script>`,
  "main.ts": 'import script from "from-script"; import "./A.vue"; (1 as number) |> script;',
  "A.vue":
    '<script setup lang="ts">import block from "from-block"; const n: number = 1 |> f;</script>',
  "probe.js": `export default ${THEN_PROBE};`,
};

async function serve(project, args) {
  const server = project.start([...args, "--host", "127.0.0.1"]);
  const [address] = /http:\/\/127\.0\.0\.1:\d+/.exec(await server.next(/127\.0\.0\.1:\d+\//));
  return { ...server, get: async (url) => (await fetch(address + url)).text() };
}

for (const [version, links] of Object.entries(VITES)) {
  describe(`the dev server of Vite ${version}`, () => {
    let project;
    let server;
    before(async () => {
      project = new Project(FILES, links);
      server = await serve(project, ["node_modules/vite/bin/vite.js", "dev"]);
    });
    after(() => server.stop());

    it("finds the dependencies of piped files and blocks in its scan", async () => {
      const METADATA = "node_modules/.vite/deps/_metadata.json";
      await server.get("/probe.js");
      await until(() => project.has(METADATA));
      assert.deepEqual(
        Object.keys(JSON.parse(project.read(METADATA)).optimized).sort(),
        DEPENDENCIES,
      );
    });

    it("serves an inline script", async () => {
      const [url] = /\/index\.html\?html-proxy[^"]*/.exec(await server.get("/"));
      assert.match(await server.get(url.replace("&amp;", "&")), /\$ = "in", \$ = inline\(\$\)/);
    });

    it("follows the options of package.json", async () => {
      const isCompiled = async () => !(await server.get("/probe.js")).includes('"compiled"?.then');
      assert.ok(await isCompiled());
      const changed = { "package.json": { type: "module", pipewright: { thenChains: false } } };
      await until(async () => (project.write(changed), !(await isCompiled())), undefined, 300);
    });
  });
}

describe("Vitest's cache on disk", () => {
  for (const [version, folder, flag, command] of [
    [4, "test/hosts", "--experimental.fsModuleCache", process.execPath],
    [5, "test/hosts/components", "--fsModuleCache", node24],
  ]) {
    it(`follows the options of package.json, in Vitest ${version}`, () => {
      const project = new Project(
        {
          ...FILES,
          "a.test.js":
            'import probe from "./probe.js"; it("runs", () => console.log("is", probe));',
        },
        packagesIn(folder, "vitest"),
      );
      const args = ["node_modules/vitest/vitest.mjs", "run", "--globals", flag];
      const first = project.run(args, { command }).output;
      assert.match(first, /is compiled/);
      assert.doesNotMatch(first, /deprecat/i);
      project.write({ "package.json": { type: "module", pipewright: { thenChains: false } } });
      assert.match(project.run(args, { command }).output, /is untouched/);
    });
  }
});

describe("Astro", () => {
  // What Astro builds imports its dependencies from the project.
  const ASTRO_PACKAGES = readdirSync(`${__dirname}/frameworks/node_modules`);
  const PAGE = `---
import { twice } from "../twice";
const count: number = 2 |> twice |> [%, %] |> %.join("+");
---
<p>{count} |> text</p>
<pre>{"<script>a |> b</script>"}</pre>
<script>
  const title: string = "piped" |> %.toUpperCase();
  document.title = title;
</script>
`;
  function build(page) {
    const project = new Project(
      {
        ...filesShownIn("bundlers.md", "Astro"),
        "package.json": { type: "module" },
        "src/twice.ts": "export const twice = (n: number) => n |> % * 2;",
        "src/pages/index.astro": page,
      },
      packagesIn("test/hosts/frameworks", ...ASTRO_PACKAGES),
    );
    const env = { ASTRO_TELEMETRY_DISABLED: "1" };
    return { project, ...project.run(["node_modules/astro/astro.js", "build"], { env }) };
  }

  it("builds a page with pipes in its frontmatter and its script", () => {
    const { project, status, output } = build(PAGE);
    assert.equal(status, 0, output);
    const html = project.read("dist/index.html");
    assert.match(html, /<p>4\+4 \|> text<\/p>/);
    assert.match(html, /a \|&gt; b/);
    assert.match(html, /"piped"\.toUpperCase\(\)|"PIPED"/);
  });

  it("reports a fault in a script at its place in the page", () => {
    const { status, output } = build(PAGE.replace("%.toUpperCase()", "100"));
    assert.notEqual(status, 0);
    assert.match(output, /This step is a literal[^]*index\.astro:8:35/);
  });
});
