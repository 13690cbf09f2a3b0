const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { Project, packagesIn, root } = require("../support/project");

const OURS = "pipewright/prettier";
const TAILWIND = "prettier-plugin-tailwindcss";
const TRIVAGO = "@trivago/prettier-plugin-sort-imports";
const IANVS = "@ianvs/prettier-plugin-sort-imports";
const ORGANIZE = "prettier-plugin-organize-imports";
const packages = packagesIn(
  "test/hosts/formatting",
  "prettier",
  TAILWIND,
  TRIVAGO,
  IANVS,
  ORGANIZE,
);

// With `.pipe(…)` for each step, these are files that the other plugins can read without ours.
const SOURCES = {
  "a.tsx": `import { z } from "z";
import { b } from "b";
export const first = b |> z;
export const second = b ?|> z;
import { a } from "a";
export const view = a |> z(<i className="p-1 flex">{%}</i>);
`,
  "b.js": `import { z } from "z";\nimport { b } from "b";\nexport const text = [b, z, "|>"];\n`,
  "c.vue": `<script setup lang="ts">
import { z } from "z";
import { b } from "b";
const first = b |> z;
</script>
<template><i class="p-1 flex">{{ first }}</i></template>
`,
};
const PLAIN_STEPS = {
  "b |> z": "b.pipe(z)",
  "b ?|> z": "b?.pipe(z)",
  "a |> z(": "a || z(",
  "{%}": "{topic}",
};
const withoutPipes = (text) =>
  Object.entries(PLAIN_STEPS).reduce((rest, [from, to]) => rest.replace(from, to), text);
const mapValues = (files, change) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [name, change(text, name)]));

describe("the Prettier plugin beside others", () => {
  for (const others of [[TAILWIND], [TRIVAGO], [IANVS], [ORGANIZE], [TRIVAGO, TAILWIND]]) {
    it(`lets ${others.join(" and ")} do the same as alone, in either order`, () => {
      const folders = { alone: others, first: [OURS, ...others], last: [...others, OURS] };
      const project = new Project({}, packages);
      for (const [folder, plugins] of Object.entries(folders)) {
        project.write({ [`${folder}/.prettierrc`]: { plugins } });
        for (const [name, text] of Object.entries(SOURCES))
          project.write({ [`${folder}/${name}`]: folder === "alone" ? withoutPipes(text) : text });
      }
      const { status, output } = project.run([
        `${packages.prettier}/bin/prettier.cjs`,
        "--write",
        ...Object.keys(folders),
      ]);
      assert.equal(status, 0, output);
      assert.doesNotMatch(output, /error/i);

      const alone = mapValues(SOURCES, (_, name) => project.read(`alone/${name}`));
      assert.equal(alone["a.tsx"].includes('"flex p-1"'), others.includes(TAILWIND));
      assert.equal(alone["a.tsx"].startsWith("import { z }"), others[0] === TAILWIND);
      for (const folder of ["first", "last"]) {
        const piped = mapValues(SOURCES, (_, name) => project.read(`${folder}/${name}`));
        assert.deepEqual(mapValues(piped, withoutPipes), alone, folder);
        assert.match(piped["a.tsx"], /first = b \|> z;\n.*second = b \?\|> z;/);
      }
    });
  }
});

describe("old Prettiers", () => {
  it("pass the quick tests, from 3.3", () => {
    const preload = path.join(__dirname, "formatting/prettier-3.3.js");
    const options = { cwd: root, env: { NODE_OPTIONS: `--require ${JSON.stringify(preload)}` } };
    const project = new Project();
    assert.equal(project.run(["-p", "require('prettier').version"], options).stdout, "3.3.0\n");
    const mocha = require.resolve("mocha/bin/mocha.js");
    const faultsOfItsOwn = [
      // With no plugin at all, 3.3 drops these parentheses, and the blank line after a lone `;`.
      "parentheses-end-the-chain",
      "JSDoc cast",
      "keeps .const b.*// why",
      // It needs ours to be last.
      "after a plugin",
    ];
    const skipped = ["--invert", "--grep", faultsOfItsOwn.join("|")];
    const { status, output } = project.run([mocha, "test/prettier.test.js", ...skipped], options);
    assert.equal(status, 0, output);
  });

  it("are told which version is needed, before that", () => {
    const prettier = packagesIn("test/hosts/formatting", "prettier-3.2")["prettier-3.2"];
    const project = new Project({ "a.js": "a |> f" }, { prettier, pipewright: null });
    for (const name of ["dist", "package.json"])
      fs.cpSync(path.join(root, name), project.path("node_modules/pipewright", name), {
        recursive: true,
      });
    const { output } = project.run([`${prettier}/bin/prettier.cjs`, "--plugin", OURS, "a.js"]);
    assert.match(output, /pipewright\/prettier needs Prettier 3\.3 or later, but found 3\.2\.5/);
  });
});
