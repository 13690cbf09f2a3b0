const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const { setTimeout: sleep } = require("node:timers/promises");
const { chromium } = require("playwright-core");
const { filesShownIn } = require("../support/docs");
const { Project, packagesIn, until } = require("../support/project");
const shared = require("../support/shared-project");

const packages = packagesIn(
  "test/hosts",
  "vite",
  "vue",
  "@vitejs/plugin-vue",
  "svelte",
  "@sveltejs/vite-plugin-svelte",
);

// Listed last, to show that the order does not matter.
const CONFIG = `import vue from "@vitejs/plugin-vue";
import { svelte } from "@sveltejs/vite-plugin-svelte";
${filesShownIn("bundlers.md", "Vite")["vite.config.mjs"].replace("[pipewright()]", "[vue(), svelte(), pipewright()]")}`;

const VUE = `<!-- <script>1 |> 2</script> -->
<script setup lang="ts">
import { computed, ref } from "vue";
import fromVue from "from-vue";
const count = ref<number>(1);
const label = computed(() => count.value |> [%, %] |> %.join("+") |> fromVue);
</script>
<template><button id="vue" @click="count++">{{ label }} |> text</button></template>
`;

// \`doubled\` is never assigned, yet it changes in the middle of the pipeline.
const SVELTE = `<script lang="ts">
  import fromSvelte from "from-svelte";
  let count: number = $state(1);
  const doubled = $derived(count |> % * 2);
  let seen = $state("");
  const click = () => (seen = doubled |> [count++, %].join("+") |> fromSvelte);
</script>
<button id="svelte" onclick={click}>{doubled} {seen}</button>
`;

const APP = `import { createApp } from "vue";
import { mount } from "svelte";
import VueCounter from "./Counter.vue";
import SvelteCounter from "./Counter.svelte";
import "./show";
createApp(VueCounter) |> %.mount("#a");
SvelteCounter |> mount(%, { target: document.querySelector("#b")! });
new Worker(new URL("./worker.ts", import.meta.url), { type: "module" }).onmessage = (event) =>
  event.data |> (document.querySelector("#worker")!.textContent = %);
`;

const SHOW = `import fromScript from "from-script";
import { report } from "./report";
document.querySelector("#report")!.textContent = [{ item: "tea", price: 3 }, { item: "cake", price: 5 }]
  |> report(%, 4)
  |> fromScript;
import.meta.hot?.accept();
`;

const DEPENDENCIES = ["from-script", "from-svelte", "from-vue"];
const FILES = {
  ...shared.files,
  ...Object.fromEntries(
    DEPENDENCIES.flatMap((name) => [
      [`node_modules/${name}/package.json`, { name, version: "1.0.0" }],
      [`node_modules/${name}/index.js`, "module.exports = (value) => `(${value})`;"],
    ]),
  ),
  "package.json": { type: "module" },
  "vite.config.mjs": CONFIG,
  "index.html": `<div id="a"></div><div id="b"></div><p id="report"></p><p id="worker"></p><p id="inline"></p>
    <script type="module" src="/src/app.ts"></script>
    <script type="module">"in" |> (document.querySelector("#inline").textContent = % + "line");</script>`,
  "src/app.ts": APP,
  "src/show.ts": SHOW,
  "src/worker.ts": '"worked" |> postMessage;',
  "src/Counter.vue": VUE,
  "src/Counter.svelte": SVELTE,
};

describe("Vite in Chromium", () => {
  const VITE = "node_modules/vite/bin/vite.js";
  let browser;
  let page;
  async function shows(selector, expected) {
    let found;
    const matches = async () =>
      ([found] = await page.locator(selector).allTextContents()) && found === expected;
    await until(matches, () => `"${expected}" in ${selector}, which shows "${found}"`);
  }

  async function visit(project, command) {
    const server = project.start([VITE, command, "--host", "127.0.0.1"]);
    const [address] = /http:\/\/127\.0\.0\.1:\d+/.exec(await server.next(/127\.0\.0\.1:\d+\//));
    page = await browser.newPage();
    await page.goto(address);
    await shows("#report", "(CAKE,1)");
    await shows("#inline", "inline");
    await shows("#worker", "worked");
    await page.click("#vue");
    await shows("#vue", "(2+2) |> text");
    await page.click("#svelte");
    await shows("#svelte", "4 (1+2)");
    return server;
  }

  before(async () => {
    const executablePath =
      process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
    browser = await chromium.launch({ executablePath });
  });
  after(() => browser.close());

  it("serves from a cold cache, with hot updates and an overlay for a fault", async () => {
    const project = new Project(FILES, packages);
    const server = await visit(project, "dev");
    const { optimized } = JSON.parse(project.read("node_modules/.vite/deps/_metadata.json"));
    assert.deepEqual(
      Object.keys(optimized)
        .filter((name) => name.startsWith("from-"))
        .sort(),
      DEPENDENCIES,
    );

    // The watcher drops a change that follows another within 50 ms.
    const save = (files) => sleep(300).then(() => project.write(files));
    await page.evaluate(() => (globalThis.wasNotReloaded = true));
    await save(shared.edited);
    await shows("#report", "(TEA,1)");
    await save({ "src/Counter.vue": VUE.replace("|> text", "|> more") });
    await shows("#vue", "(2+2) |> more");
    await save({ "src/Counter.vue": VUE.replace('"+"', '"-"') });
    await shows("#vue", "(1-1) |> text");
    await save({ "src/Counter.svelte": SVELTE.replace("* 2", "* 7") });
    await shows("#svelte", "7 ");
    assert.equal(await page.evaluate(() => globalThis.wasNotReloaded), true);
    // A dependency that the scan missed would be found late, and announced.
    assert.doesNotMatch(await server.next(/Counter\.svelte/), /new dependencies|Failed|rror/);

    await save({ "src/Counter.vue": VUE.replace("|> fromVue", "|> 100") });
    const overlay = await page.locator("vite-error-overlay .window").textContent();
    assert.match(overlay, /This step is a literal[^]*Counter\.vue:6:69/);
    server.stop();
  });

  it("builds the same page for production", async () => {
    const project = new Project(FILES, packages);
    const { status, output } = project.run([VITE, "build"]);
    assert.equal(status, 0, output);
    (await visit(project, "preview")).stop();
  });
});
