const assert = require("node:assert/strict");
const { RealProject } = require("../support/real-project");

const FILES = {
  "index.html": '<script type="module" src="/src/main.ts"></script>\n',
  "vite.config.mjs": "export default { build: { modulePreload: false } };\n",
  "rspack.config.js": `module.exports = {
  entry: "./src/main.ts",
  output: { path: \`\${__dirname}/out\` },
  resolve: { extensions: [".ts", ".js"] },
  module: { rules: [{ test: /\\.ts$/, loader: "builtin:swc-loader" }] },
};\n`,
  ".babelrc": {
    presets: ["@babel/preset-typescript"],
    plugins: [
      ["@babel/plugin-proposal-pipeline-operator", { proposal: "hack", topicToken: "#" }],
      "@babel/plugin-transform-modules-commonjs",
    ],
  },
  "tsconfig.json": {
    compilerOptions: {
      strict: true,
      target: "es2020",
      module: "esnext",
      moduleResolution: "bundler",
      types: [],
    },
    include: ["src"],
  },
  ".prettierrc": `plugins:\n  - "@trivago/prettier-plugin-sort-imports"\n  - prettier-plugin-tailwindcss\ntailwindFunctions: [classes]\n`,
  ".prettierignore": "dist\nout\nlib\n",
  "eslint.config.mjs": `import typescript from "typescript-eslint";

export default typescript.config(...typescript.configs.recommendedTypeChecked, {
  languageOptions: { parserOptions: { project: true } },
}, { ignores: ["**/*.js"] });\n`,
  "src/legacy.js": "console.log(20 |> # + 1 |> # * 2);\n",
  "src/legacy.test.js": `import { double } from "./double";\ntest("doubles", () => 2 |> double(#) |> expect(#).toBe(4));\n`,
  "src/classes.ts": "export const classes = (...names: string[]) => names.join();\n",
  "src/double.ts": "export const double = (n: number) => n |> # * 2;\n",
  "src/main.ts": `import { double } from "./double";
import { classes } from "./classes";
console.log(21|>double(#)|>classes("p-1 flex", String(#)));\n`,
};

describe("a project with the oldest version of each tool, and Babel's pipeline plugin", () => {
  let project;

  before(() => {
    project = new RealProject(FILES).pin("old");
    project.install();
    assert.doesNotMatch(
      project.sh("npx pipewright init"),
      /left alone|cannot read|not ready|unknown/,
    );
  });

  it("serves a pipeline, with the options that Babel's plugin had", async () => {
    assert.match(
      await project.served("npm run dev -- --port $PORT", "/src/double.ts"),
      /\$ = n, \$ = \$ \* 2/,
    );
  });

  it("builds with Vite, Rspack and Babel", () => {
    project.sh("npm run build");
    const outputs = project.sh("node dist/assets/*.js && node out/main.js && node lib/legacy.js");
    assert.equal(outputs, "p-1 flex,42\np-1 flex,42\n42\n");
  });

  it("passes its tests", () => assert.match(project.sh("npm test"), /1 passed/));

  it("checks types", () => {
    project.sh("npm run typecheck");
    const wrong = { "src/main.ts": "export const n: string = 1 |> Math.abs(#);\n" };
    project.assertFailsWith(wrong, "npm run typecheck", /main\.ts.*TS2322/);
  });

  it("lints, with types", () => {
    project.sh("npm run lint");
    const wrong = { "src/main.ts": "1 |> Promise.resolve(#);\n" };
    project.assertFailsWith(wrong, "npm run lint", /no-floating-promises/);
  });

  it("formats, and still sorts imports and classes", () => {
    project.sh("npm run format");
    assert.equal(
      project.read("src/main.ts"),
      `import { classes } from "./classes";
import { double } from "./double";

console.log(21 |> double(#) |> classes("flex p-1", String(#)));\n`,
    );
  });
});
