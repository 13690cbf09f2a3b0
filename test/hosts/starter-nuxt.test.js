const assert = require("node:assert/strict");
const { Starter, TIME_LIMIT } = require("../support/real-project");

const page = (meta, head = "21") => `<script setup lang="ts">
const text = ${head} |> twice |> label;
definePageMeta(${meta});
</script>

<template><p>{{ text }}</p></template>\n`;

// Nuxt's generator fetches its templates from GitHub, so this follows its docs.
const FILES = {
  "nuxt.config.ts": 'export default defineNuxtConfig({\n  compatibilityDate: "2025-07-15",\n});\n',
  "tsconfig.json": {
    files: [],
    references: ["app", "server", "shared", "node"].map((part) => ({
      path: `./.nuxt/tsconfig.${part}.json`,
    })),
  },
  "app/app.vue": "<template><NuxtPage /></template>\n",
};
const PIPED = {
  // Nuxt reads these settings from the files on disk.
  "app/pages/index.vue": page('{ path: "/moved" }'),
  "app/pages/secret.vue": page('{ middleware: "leave" }', "1"),
  "app/middleware/leave.ts":
    'export default defineNuxtRouteMiddleware(() => "/moved" |> navigateTo(%));\n',
  "app/utils/label.ts": "export const label = (n: number) => n |> `answer ${%}`;\n",
  "shared/utils/twice.ts": "export const twice = (n: number) => n |> % * 2;\n",
  "server/api/answer.ts": "export default defineEventHandler(() => 21 |> twice |> [%]);\n",
};

describe("a Nuxt app", function () {
  this.timeout(TIME_LIMIT);
  let project;
  let report;

  before(() => {
    project = new Starter(FILES);
    project.pin("nuxt").install();
    project.sh("npm run postinstall");
    report = project.init();
    project.write(PIPED);
  });

  it("has its config and its scripts edited, and nothing that Nuxt wrote", () => {
    assert.deepEqual(report.match(/(?<=^\+\+\+ b\/).*/gm).sort(), [
      "nuxt.config.ts",
      "package.json",
    ]);
  });

  it("builds, and serves piped pages with their settings", async () => {
    project.sh("npm run build");
    const line = "HOST=localhost node .output/server/index.mjs";
    const [moved, secret, api] = await project.servedAll(line, [
      "/moved",
      "/secret",
      "/api/answer",
    ]);
    for (const html of [moved, secret]) assert.match(html, />answer 42</);
    assert.equal(api, "[42]");
  });

  it("checks types, and finds only the wrong one", () => {
    const wrong = { "app/pages/index.vue": page("{}", '"21"') };
    const onlyOne = /^(?![^]*error TS[^]*error TS)[^]*index\.vue\(2,\d+\): error TS2345/;
    project.assertFailsWith(wrong, "npm run typecheck", onlyOne);
  });

  it("gives the editor its plugin", () => {
    for (const part of ["app", "server", "shared"])
      assert.match(project.read(`.nuxt/tsconfig.${part}.json`), /"name": "pipewright"/);
  });
});
