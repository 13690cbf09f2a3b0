const js = require("@eslint/js");
const globals = require("globals");
const pipewright = require("pipewright/eslint");
const typescript = require("typescript-eslint");
const layers = require("./scripts/eslint-layers");

module.exports = [
  // The fixtures are inputs, many of them wrong on purpose; test/support/eslint-suite.js lints them.
  { ignores: ["dist/", "fixtures/", "playground/build/", "editor/vscode/out/"] },
  js.configs.recommended,
  { files: ["**/*.js"], languageOptions: { sourceType: "commonjs", globals: globals.node } },
  { files: ["test/**"], languageOptions: { globals: globals.mocha } },
  ...typescript.configs.recommendedTypeChecked.map((config) => ({ ...config, files: ["**/*.ts"] })),
  { files: ["**/*.ts"], languageOptions: { parserOptions: { projectService: true } } },
  {
    files: ["{plugin,playground,editor}/**/*.ts"],
    rules: { "@typescript-eslint/explicit-module-boundary-types": "error" },
  },
  {
    files: ["plugin/**/*.ts"],
    plugins: { local: { rules: { layers } } },
    rules: { "local/layers": "error" },
  },
  { ...pipewright.configs.recommended, files: ["examples/**/*.{js,ts}"] },
];
