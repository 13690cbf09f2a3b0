// Each case is a project. In its files, «this» is what `init` must add, and ‹this› what it must
// remove. `says` has a pattern for each step or warning that it must print, and `states` one for each
// script that is not simply ready. Undoing must give each file back as it was, or as in `undone`.
const manifest = (fields) => `${JSON.stringify(fields, null, 2)}\n`;
const EXEC = "«pipewright exec »";
const scripts = (all, more) => manifest({ scripts: all, ...more });
const VITE = '«import pipewright from "pipewright/vite";\n\n»';
const TSSERVER = '{ "name": "pipewright" }';
const TS_PATCH = '{ "transform": "pipewright/ts-patch", "transformProgram": true }';
const NO_EMIT = `{ "compilerOptions": { "noEmit": true«, "plugins": [${TSSERVER}]» } }`;
const THEIRS = "@babel/plugin-proposal-pipeline-operator";

module.exports = {
  "Vite, in the file's own manner": {
    "vite.config.ts": `import react from '@vitejs/plugin-react' // fast
«import pipewright from 'pipewright/vite'
»
export default defineConfig(({ mode }) => {
\tconst plugins = [ // in order
«\t\tpipewright(),
»\t\t// JSX
\t\treact(),
\t].filter(Boolean)
\tif (mode === 'a') return { plugins }
\treturn { base: '/', plugins } satisfies UserConfig
})
`,
  },
  "each branch and each config of a list": {
    // Nothing tells an empty list that was there from one that `init` added.
    undone: { "rollup.config.mjs": (text) => text.replace("{ plugins: [] }", "{}") },
    "rollup.config.mjs": `// @ts-check
«import pipewright from "pipewright/rollup";

»/** @type {Options} */
const a = { input: "a.js"«, plugins: [pipewright()]» };
export default process.env.A ? a : [a, { plugins: [«pipewright()»] }, {
  input: "b.js"«,» // last
«  plugins: [pipewright()]
»}];
`,
  },
  "CommonJS, with the name taken": {
    "webpack.common.js": `"use strict";
const pipewright = require("pipewright");
«const pipewright2 = require("pipewright/webpack");
»module.exports = () => ({ plugins: [«pipewright2(), »new Html()] });
`,
    leaves: [/^webpack.common.js:2 still names Pipewright: const pipewright = /],
    "webpack.prod.js": `module.exports = merge(require("./webpack.common.js"), { mode: "production" });`,
    "rspack.config.cjs": `«const pipewright = require("pipewright/rspack");

»module.exports = {«
  plugins: [pipewright()]
»};`,
  },
  "a config that a script names, and Astro": {
    "package.json": scripts({ build: "cd a && vite build --config=own.mjs" }),
    "a/own.mjs": `${VITE}export default { plugins: [«pipewright(), »a] };`,
    "astro.config.mjs": `${VITE}export default { site: "a"«, vite: { plugins: [pipewright()] }» };`,
  },
  "tools that run in another folder": {
    "package.json": scripts({
      a: "cd docs && vite build",
      b: "vite build --outDir build web",
      c: "vitest --root=web",
      d: "nuxt dev playground",
      e: "next build site",
      f: "eslint -c lint/own.mjs",
    }),
    "build/a.js": "",
    "docs/vite.config.js": `${VITE}export default { plugins: [«pipewright(), »a] };`,
    "web/index.html": "",
    "web/vite.config.mjs": `«import pipewright from "pipewright/vite";

export default { plugins: [pipewright()] };
»`,
    "playground/nuxt.config.ts": `export default { modules: [«"pipewright/nuxt", »"a"] };`,
    "site/next.config.mjs": `«import withPipewright from "pipewright/next";

»export default «withPipewright(»{ a }«)»;`,
    "lint/own.mjs": `«import pipewright from "pipewright/eslint";

»export default [a«, pipewright.configs.recommended»];`,
  },
  "Rsbuild and Rstest": {
    "package.json": scripts({ a: "rsbuild build", b: "rstest" }),
    "rsbuild.config.ts": `«import pipewright from "pipewright/rspack";

»export default defineConfig({ plugins: [a]«, tools: { rspack: { plugins: [pipewright()] } }» });`,
    "rstest.config.ts": `export default { tools: { rspack(config) { change(config); } } };`,
    says: [/^rstest.config.ts:1:27: [^]*tools.rspack.plugins/],
    states: { b: /^not ready: rstest.config.ts/ },
  },
  WXT: {
    "package.json": scripts({ a: "wxt build" }),
    "wxt.config.ts": `${VITE}export default { a: 1«, vite: () => ({ plugins: [pipewright()] })» };`,
  },
  "Fastify's command, and Vitest's type check": {
    "package.json": scripts({
      a: `${EXEC}fastify start -w app.js`,
      b: "fastify start dist/app.js",
      c: `${EXEC}vitest --typecheck`,
      d: "vitest",
    }),
    "vitest.config.js": `${VITE}export default { a: 1«, plugins: [pipewright()]» };`,
  },
  "tools that run a TypeScript that cannot serve them": {
    "package.json": scripts({ a: "vitest --typecheck", b: "tsdown --dts", c: "tsdown" }),
    "node_modules/typescript/package.json": { version: "7.0.2" },
    "vitest.config.js": `${VITE}export default { a: 1«, plugins: [pipewright()]» };`,
    "tsdown.config.js": `«import pipewright from "pipewright/rolldown";

»export default { a: 1«, plugins: [pipewright()]» };`,
    states: { a: /^not ready: vitest runs TypeScript 7.0.2/, b: /^not ready: .*Update it to 7.1/ },
  },
  "code in a script": {
    "package.json": scripts({
      a: `node -e "require('fs').rmSync('dist')"`,
      b: `node -e "import('./src/a.js')"`,
    }),
    states: { b: /^unknown: node -e/ },
  },
  "no config for Vitest": {
    "package.json": scripts({ test: "vitest run" }),
    "vitest.config.mjs": `«import pipewright from "pipewright/vite";

export default { plugins: [pipewright()] };
»`,
  },
  "plugins that may come from elsewhere": {
    "vite.config.js": `export default {\n  ...base,\n};`,
    "rollup.config.js": `export default { plugins: all() };`,
    "rolldown.config.js": `export default make({ plugins: [] });`,
    "webpack.config.js": `const c = {};\nc.plugins = [];\nmodule.exports = c;`,
    "rspack.config.js": `module.exports = {\n  a b };`,
    says: [
      /^vite.config.js:2:3: .*may come from here[^]*from "pipewright\/vite";\n {2}plugins: \[pipewright\(\)\]/,
      /^rollup.config.js:1:27: .*list is computed/,
      /^rolldown.config.js:1:16: .*config is computed/,
      /^webpack.config.js:2:1: .*assigned here/,
      /^rspack.config.js:2:5: .*cannot be read/,
    ],
  },
  "esbuild and Bun, called from scripts": {
    "package.json": scripts({ a: "node tools/a.mjs", b: "esbuild a.ts", c: "bun build a" }),
    "tools/a.mjs": `import * as esbuild from "esbuild";
«import pipewright from "pipewright/esbuild";
»const options = { bundle: true«, plugins: [pipewright()]» };
await (watch ? esbuild.context(options) : esbuild.build(options));`,
    "build.ts": `«import pipewright from "pipewright/bun";

»await Bun.build({ plugins: [«pipewright(), »a] });`,
    "esbuild.js": `require("esbuild").buildSync({});`,
    says: [/^esbuild.js:1:1: .*takes no plugins/],
    states: { b: /^not ready: The esbuild command/, c: /^not ready: The `bun build` command/ },
  },
  "Vite's plugin, imported but not listed": {
    "vite.config.js": `import piping from "pipewright/vite";
const config = { plugins: [«piping(), »a] };
export { config as default };`,
    undone: { "vite.config.js": (text) => text.replace(/.*\n/, "") },
  },
  "Vite's plugin, listed in ways of the user's own": {
    "vite.config.js": `import piping from "pipewright/vite";
const ours = [piping()];
export default { plugins: [a, ...ours] };`,
    "rollup.config.js": `import piping from "pipewright/rollup";
const config = { plugins: [] };
config.plugins.push(piping());
export default config;`,
    undone: {
      "vite.config.js": `const ours = [];\nexport default { plugins: [a, ...ours] };`,
    },
    leaves: [/^rollup.config.js:3:21: left alone, as the plugin is not simply listed here/],
  },
  "a config that is changed later on": {
    "package.json": scripts({ a: "vite build", b: "vitest", c: "npm run a && rollup -c" }),
    "vite.config.js": `const c = {};\nObject.assign(c, { plugins: [] });\nexport default c;`,
    "rollup.config.js": `const c = {};\nadjust(c);\nexport default c;`,
    "webpack.config.js": `const c = {};\nc["plugins"] = [];\nmodule.exports = c;`,
    "rolldown.config.js": `«import pipewright from "pipewright/rolldown";

»const c = { a: 1«, plugins: [pipewright()]» };\nObject.assign(c, { b: 1 });\nexport default c;`,
    says: [
      /^vite.config.js:2:1: .*changed here/,
      /^rollup.config.js:2:1/,
      /^webpack.config.js:2:1/,
    ],
    states: {
      a: /^not ready: vite.config.js:2:1/,
      b: /^not ready: vite.config.js:2:1/,
      c: /^not ready: vite.config.js:2:1.* rollup.config.js:2:1/,
    },
  },
  "projects of Vitest": {
    "vitest.config.js": `${VITE}export default {
  test: { projects: ["a/*", { extends: true }, { test: {}«, plugins: [pipewright()]» }] },«
  plugins: [pipewright()],»
};`,
  },
  "files that are not the user's to edit": {
    ".gitignore": "eslint.config.js\nmade\n",
    "eslint.config.js": "export default [];",
    "vite.config.js": "// @generated\nexport default {};",
    "tsconfig.json": { files: [], references: [{ path: "made" }, { path: ".nuxt" }] },
    "made/tsconfig.json": {},
    ".nuxt/tsconfig.json": {},
    says: [/^vite.config.js was left alone, as it says that it is generated/, /^eslint.*ignored/],
  },
  "Next.js": {
    "package.json": scripts({ build: "next build", start: "next start" }),
    "tsconfig.json": `{ "compilerOptions": { "plugins": [{ "name": "next" }«, ${TSSERVER}»] } }`,
    "next.config.ts": `import type { NextConfig } from "next";
«import withPipewright from "pipewright/next";
»
const config: NextConfig = { webpack: own };
export default «withPipewright(»withOther(config)«)»;`,
    says: [/`next start` loads Pipewright/],
  },
  "Next.js, too old for route files, and with no config": {
    "package.json": scripts({ a: "next build", b: "next build --webpack" }),
    "node_modules/next/package.json": { version: "16.0.1" },
    "next.config.mjs": `«import withPipewright from "pipewright/next";

export default withPipewright({});
»`,
    states: { a: /^not ready: .*route files.*add --webpack/ },
  },
  "Next.js, as an older init left it": {
    "package.json": scripts({ build: "‹next typegen && pipewright check && ›A=1 next build" }),
    "next.config.js": String.raw`«const withPipewright = require("pipewright/next");

»module.exports = «withPipewright(»{
  /* options */‹
  turbopack: {
    rules: {
      "*.{js,jsx,ts,tsx}": { condition: { not: "foreign" }, loaders: ["pipewright/loader"] }
    }
  },
  typescript: { ignoreBuildErrors: true },
  webpack: (config) => {
    config.module.rules.push({ test: /\.[jt]sx?$/, enforce: "pre", loader: "pipewright/loader" });
    return config;
  }›
}«)»;`,
    undone: {
      "package.json": scripts({ build: "A=1 next build" }),
      "next.config.js": "module.exports = {\n  /* options */\n};",
    },
  },
  Nuxt: {
    "package.json": scripts({ a: "nuxt build", b: `${EXEC}nuxt typecheck` }),
    "nuxt.config.ts": `export default defineNuxtConfig({\n  ssr: true«,\n  modules: ["pipewright/nuxt"]»\n})`,
    "eslint.config.mjs": `import withNuxt from "./.nuxt/eslint.config.mjs"
«import pipewright from "pipewright/eslint"
»
export default withNuxt(
  // Yours.«
  pipewright.configs.recommended»
)`,
  },
  "Storybook on webpack": {
    "package.json": scripts({ a: `${EXEC}storybook build` }),
    says: [/^.storybook: [^]*`webpackFinal`/],
    states: { a: /^not ready: .storybook/ },
  },
  Expo: {
    "package.json": scripts({ a: "expo start", b: "jest" }, { dependencies: { expo: "57" } }),
    "babel.config.js": `«module.exports = {
  presets: ["expo/internal/babel-preset"],
  plugins: ["pipewright/babel"],
};
»`,
  },
  "tools that take no plugin": {
    "package.json": scripts({
      build: 'run-p types "lint:* {@}" --',
      types: `svelte-kit sync && ${EXEC}svelte-check && ${EXEC}astro check`,
      "lint:a": `dotenv -e .env -- pnpm exec ${EXEC}oxlint --fix`,
      "lint:b": `pnpm ${EXEC}biome ci && pnpm dlx knip`,
      both: `concurrently -n a,b "${EXEC}vue-tsc -w" «"pipewright exec »typedoc«"» npm:types`,
      fetched: "npx knip",
      postinstall: "tsx a.ts",
      deploy: "npm run types && wrangler deploy",
    }),
    "pnpm-lock.yaml": "",
    "astro.config.mjs": `«import pipewright from "pipewright/vite";

export default { vite: { plugins: [pipewright()] } };
»`,
    states: {
      build: /^unknown: pnpm dlx knip$/,
      "lint:b": /^unknown: pnpm dlx knip$/,
      fetched: /^not ready: knip is not installed. Add it with `pnpm add -D`/,
      postinstall: /^not ready: It also runs for those who install/,
      deploy: /^unknown: wrangler$/,
    },
    undone: {
      "package.json": (text) => text.replace("typedoc", '\\"typedoc\\"'),
    },
  },
  "a tool that no script runs": {
    "package.json": manifest({
      packageManager: "yarn@4",
      devDependencies: { "@playwright/test": "1" },
    }),
    says: [/Run it as `yarn pipewright exec playwright test`/],
  },
  "lint-staged and Husky": {
    "package.json": manifest({ "lint-staged": { "*.ts": [`${EXEC}oxlint --fix`, "git add"] } }),
    ".lintstagedrc.yaml": `"*.js": ${EXEC}oxfmt # first\n"*.ts":\n  - '${EXEC}biome check'\n`,
    "lint-staged.config.mjs": `export default {
  '*.vue': (files) => [\`${EXEC}oxlint \${files.join(' ')}\`, '‹tsc›«pipewright check» --noEmit'],
};`,
    ".husky/pre-commit": `# not tsc\nnpx lint-staged\n${EXEC}vue-tsc\n`,
    "tsconfig.json": NO_EMIT,
  },
  "Babel's pipeline plugin, with its options": {
    "package.json": `{
  "devDependencies": {
    "${THEIRS}": "7"
  }«,
  "pipewright": {
    "proposal": "hack",
    "topicToken": "^^"
  }»
}`,
    "babel.config.js": `const options = { proposal: 'hack', topicToken: '^^' };
module.exports = (api) => ({ plugins: [[require.resolve('‹${THEIRS}›«pipewright/babel»'), options]] });`,
    says: [/Run `npm uninstall @babel/],
  },
  "Babel's pipeline plugin, at odds with package.json": {
    "package.json": manifest({ pipewright: { proposal: "hack" } }),
    ".babelrc": `{ "plugins": [["‹${THEIRS}›«pipewright/babel»", { "proposal": "fsharp" }]] }`,
    says: [/Set "pipewright" to \{"proposal":"fsharp"\}, as in .babelrc/],
    undone: { "package.json": "{}\n", ".babelrc": "{}" },
  },
  "keys of package.json": {
    "package.json": `{
\t"babel": {
\t\t"presets": ["a"]«,
\t\t"plugins": [
\t\t\t"pipewright/babel"
\t\t]»
\t},
\t"prettier": { "plugins": ["a"«, "pipewright/prettier"»] },
\t"mocha": { "node-option": «[
\t\t»"trace-warnings"«,
\t\t"import=pipewright/register"
\t]» },
\t"jest": { "transform": { "a": "babel-jest" } }
}`,
    undone: {
      "package.json": (text) => text.replace('"trace-warnings"', '[\n\t\t"trace-warnings"\n\t]'),
    },
  },
  "Jest with no Babel config": {
    "package.json": scripts({ test: "jest" }),
    "jest.config.js": `module.exports = { /* preset: "ts-jest" */ };`,
    "babel.config.json": `«{ "plugins": ["pipewright/babel"] }\n»`,
  },
  "Jest's transformers": {
    "jest.config.js": `module.exports = { transform: {
  a: «["pipewright/jest", { transformer: »"ts-jest"« }]»,
  b: «["pipewright/jest", { transformer: »["@swc/jest", { a: 1 }]« }]»,
} };`,
  },
  "any transformer of scripts, and Babel for the rest": {
    "jest.config.js": `module.exports = { transform: {
  "tsx?$": «["pipewright/jest", { transformer: »"esbuild-jest"« }]»,
  "jsx?$": require.resolve("babel-jest"),
  "svg$": "stub",
} };`,
    "babel.config.json": `«{ "plugins": ["pipewright/babel"] }\n»`,
  },
  "Jest with transformers that cannot be seen, or none": {
    "package.json": scripts({ test: "jest" }),
    "jest.config.js": `module.exports = { preset: "jest-preset-angular" };`,
    "jest.esm.config.js": `module.exports = { transform: {} };`,
    says: [/^jest.config.js:1:20: .*may bring a transformer/, /^jest.esm.config.js:1:20: .*off/],
    states: { test: /^not ready: jest.config.js/ },
  },
  "next/jest": {
    "package.json": scripts({ test: "jest" }),
    "jest.config.ts": `import nextJest from '«pipewright/»next/jest.js'
export default nextJest({ dir: './' })({})`,
  },
  "ts-jest's presets": {
    "jest.config.js": String.raw`const made = require("ts-jest").createDefaultPreset().transform;
module.exports = {
  transform: {
    ...made,«
    "^.+\\.tsx?$": ["pipewright/jest", { transformer: "ts-jest" }],»
  },
};`,
    "jest.e2e.config.json": String.raw`{
  "preset": "ts-jest"«,
  "transform": {
    "^.+\\.tsx?$": ["pipewright/jest", { "transformer": "ts-jest" }]
  }»
}`,
    "jest.own.config.js": `module.exports = { ...createDefaultPreset({ tsconfig: "a" }) }; require("ts-jest");`,
    says: [/^jest.own.config.js:1:23: .*settings of its own/],
  },
  YAML: {
    ".prettierrc": `# mine\nplugins:\n    - a # first\n«    - pipewright/prettier\n»semi:   false\n`,
    ".prettierrc.yaml": `plugins: [ a«, "pipewright/prettier"» ]`,
    ".mocharc.yml": `spec:   a\n«node-option:\n  - import=pipewright/register\n»`,
  },
  "Prettier's other configs": {
    "package.json": manifest({ prettier: "@company/config" }),
    ".prettierrc.json5": `// mine\n{ semi: false«, "plugins": ["pipewright/prettier"]» }`,
    ".prettierrc.toml": "semi = false",
    says: [
      /^.prettierrc.toml was left alone/,
      /^package.json:2:15: [^]*Add "pipewright\/prettier"/,
    ],
  },
  "Prettier under Plug'n'Play": {
    ".pnp.cjs": "",
    "package.json": manifest({ workspaces: ["a", "b", "c"] }),
    "a/package.json": manifest({ devDependencies: { prettier: "3" } }),
    "a/.prettierrc.cjs": `«module.exports = { plugins: [require.resolve("pipewright/prettier")] };\n»`,
    "b/package.json": {},
    "b/prettier.config.js": `export default { a: 'a'«, plugins: [import.meta.resolve('pipewright/prettier')]» };`,
    "c/package.json": scripts({ format: "prettier -c ." }),
    "c/.prettierrc": "semi: false",
    says: [/^c\/.prettierrc can name no plugin[^]*require.resolve/],
    states: { format: /^not ready: c\/.prettierrc/ },
  },
  ESLint: {
    "eslint.config.js": `import js from "@eslint/js";
«import pipewright from "pipewright/eslint";
»export default tseslint.config(
  { ignores: ["dist"] },
  js.configs.recommended, // base
«  pipewright.configs.recommended,
»);`,
    "eslint.config.cjs": `«const pipewright = require("pipewright/eslint");

»module.exports = defineConfig([...a«, pipewright.configs.recommended»]);`,
    "eslint.config.mjs": `«import pipewright from "pipewright/eslint";

»export default «[await »preset({ a: 1 })«, pipewright.configs.recommended].flat()»;`,
    "eslint.config.cts": `module.exports = preset({ a: 1 });`,
    says: [/^eslint.config.cts:1:18: [^]*pipewright.configs.recommended/],
  },
  "scripts that only check": {
    "package.json": scripts({
      a: "‹tsc›«pipewright check» -b && vite preview",
      b: "cross-env A=1 npx ‹tsc›«pipewright check» -p emits.json --noEmit>log.txt",
      c: `concurrently "‹tsc›«pipewright check» -w -p app" 'npm run tsc'`,
      d: "(cd app && ‹tsc›«pipewright check»); tsc -b --clean; echo tsc; yarn a",
      e: "‹tsc›«pipewright build» a.ts --noEmit",
      f: "nodemon --exec tsc",
      g: "‹tsc›«pipewright build» --noEmit --listFiles",
    }),
    "vite.config.js": `${VITE}export default { base: "/"«, plugins: [pipewright()]» };`,
    "tsconfig.json": { files: [], references: [{ path: "./app" }] },
    "app/tsconfig.json": `{
  "extends": "../base.json",
  "compilerOptions": {
    "strict": true, /* always */«
    "plugins": [{ "name": "a" }, ${TSSERVER}],»
  },
}`,
    "base.json": { compilerOptions: { noEmit: true, plugins: [{ name: "a" }] } },
    "emits.json": {},
    states: { c: /^unknown: npm run tsc$/, f: /^unknown: nodemon --exec tsc$/ },
  },
  "a script that emits": {
    "package.json": scripts({ build: "‹tsc›«pipewright build» -b . lib" }),
    "node_modules/typescript/package.json": { version: "5.9.0" },
    "tsconfig.json": `{ "extends": "./lib/tsconfig.json"«, "compilerOptions": { "plugins": [${TSSERVER}] }» }`,
    "lib/tsconfig.json": {},
  },
  "a script that emits with transformers": {
    "package.json": scripts({ build: "tspc" }),
    "tsconfig.json": `{ "compilerOptions": { "plugins": [{ "transform": "a" }«, ${TSSERVER}, ${TS_PATCH}»] } }`,
  },
  "a script that emits with TypeScript 7.1": {
    "package.json": scripts({ build: "‹tsc›«pipewright build»" }),
    "node_modules/typescript/package.json": { version: "7.1.0" },
    "tsconfig.json": {},
  },
  "a script that emits with TypeScript 7.0": {
    "package.json": scripts({ build: "tsc" }),
    "node_modules/typescript/package.json": { version: "7.0.2" },
    "tsconfig.json": {},
    states: { build: /^not ready: .*`npm install -D typescript@\^7.1`/ },
  },
  "tools that load TypeScript themselves, after an older init": {
    "package.json": scripts({
      prepare: "husky‹ && (ts-patch install -s || exit 0)›",
      a: `${EXEC}nest build`,
      b: `${EXEC}tsup --dts`,
      c: "tsup",
    }),
    "tsconfig.json": `{ "compilerOptions": { "plugins": [${TSSERVER}‹, ${TS_PATCH}›] } }`,
    "tsup.config.mjs": `«import pipewright from "pipewright/esbuild";

export default { esbuildPlugins: [pipewright()] };
»`,
    says: [/no longer patches TypeScript/],
    undone: {
      "package.json": (text) => text.replace(/ && .*exit 0\)/, ""),
      "tsconfig.json": "{}",
    },
  },
  "tools whose settings take no plugin": {
    "package.json": scripts(
      { a: "nest build", b: "tsup", c: "nest start -b rspack" },
      { tsup: {} },
    ),
    "nest-cli.json": { compilerOptions: { builder: "swc" } },
    says: [/tsup has no config here that takes code/],
    states: {
      a: /^not ready: Nest's swc builder/,
      b: /^not ready: .*tsup has no config/,
      c: /^not ready: Nest's rspack builder/,
    },
  },
  "Node and Bun": {
    "package.json": scripts({
      start: "node« --import=pipewright/register» --env-file .env src/a.js",
      built: "node dist/a.js",
      postinstall: "node src/a.js",
      test: "node« --import=pipewright/register» --test",
      bun: "bun test",
    }),
    "src/a.js": "",
    "dist/a.js": "",
    "bunfig.toml": `«preload = ["pipewright/bun"]\n»[test] # mine\n«preload = ["pipewright/bun"]\n»coverage = true\n`,
    says: [/"start" now loads Pipewright/],
    states: { postinstall: /^unknown: node src\/a.js$/ },
  },
  "what ran under tsx or ts-node": {
    "package.json": scripts({
      a: `${EXEC}tsx --tsconfig dev.json a.ts`,
      b: `${EXEC}tsx watch‹ --import=pipewright/register› a.ts`,
      c: `${EXEC}node --import tsx --test`,
      d: `NODE_OPTIONS="--loader ts-node/esm" ${EXEC}node a.ts`,
      e: `${EXEC}nodemon a.ts`,
      f: `${EXEC}mocha`,
      g: "node« --import=pipewright/register» a.tsx",
    }),
    ".mocharc.json": { require: "ts-node/register" },
    undone: { "package.json": (text) => text.replace(" --import=pipewright/register", "") },
  },
  "tools that are too old, or cannot read pipes": {
    "package.json": scripts(
      { format: "prettier -c .", lint: "eslint", build: "webpack", site: "parcel" },
      { devDependencies: { prettier: "2" } },
    ),
    "node_modules/prettier/package.json": { version: "2.8.8" },
    ".eslintrc.json": {},
    "webpack.config.js": `module.exports = { use: "ts-loader", plugins: [require("pipewright/webpack")()] };`,
    says: [/^prettier 2.8.8. Update it to 3.3/, /eslintrc/, /^ts-loader/, /^parcel/],
    states: { format: /prettier 2.8.8/, lint: /eslintrc/, build: /ts-loader/, site: /parcel/ },
    leaves: [/^webpack.config.js:1 still names Pipewright/],
  },
  "a workspace": {
    "package.json": scripts(
      { a: "turbo run check", b: "pnpm -r run ship" },
      { devDependencies: { prettier: "3" } },
    ),
    states: { b: /^unknown: wrangler$/, ship: /^unknown: wrangler$/ },
    "pnpm-workspace.yaml": "packages: ['apps/**', 'libs/*', '!libs/old']",
    ".prettierrc.json": `«{ "plugins": ["pipewright/prettier"] }\n»`,
    "apps/web/a/package.json": manifest({ devDependencies: { prettier: "3" } }),
    "apps/web/a/tsconfig.json": NO_EMIT,
    "libs/new/package.json": scripts({ check: "‹tsc›«pipewright check»", ship: "wrangler" }),
    "libs/new/tsconfig.json": NO_EMIT,
    "libs/old/package.json": scripts({ check: "tsc --noEmit" }),
  },
};
