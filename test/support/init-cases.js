// Each case is a project. In its files, «this» is what `init` must add, and ‹this› what it must
// remove. `says` has a pattern for each step or warning that it must print.
const manifest = (fields) => `${JSON.stringify(fields, null, 2)}\n`;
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
    "webpack.prod.js": `module.exports = merge(require("./webpack.common.js"), { mode: "production" });`,
    "rspack.config.cjs": `«const pipewright = require("pipewright/rspack");

»module.exports = {«
  plugins: [pipewright()]
»};`,
  },
  "a config that a script names, and Astro": {
    "package.json": scripts({ build: "cd a && vite build --config=own.mjs" }),
    "a/own.mjs": `${VITE}export default { plugins: [«pipewright()»] };`,
    "astro.config.mjs": `${VITE}export default { site: "a"«, vite: { plugins: [pipewright()] }» };`,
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
    says: [/^esbuild.js:1:1: .*takes no plugins/, /The esbuild command/, /`bun build` command/],
  },
  "Next.js": {
    "package.json": scripts(
      { build: "«next typegen && pipewright check && »A=1 next build" },
      { dependencies: { next: "16" } },
    ),
    "tsconfig.json": `{ "compilerOptions": { "plugins": [{ "name": "next" }«, ${TSSERVER}»] } }`,
    "next.config.ts": String.raw`const config: NextConfig = {
  /* options */«
  turbopack: {
    rules: {
      "*.{js,jsx,ts,tsx}": {
        condition: { not: "foreign" },
        loaders: ["pipewright/loader"]
      }
    }
  },
  typescript: { ignoreBuildErrors: true },
  webpack: (config) => {
    config.module.rules.push({ test: /\.[jt]sx?$/, enforce: "pre", loader: "pipewright/loader" });
    return config;
  }»
};
export default config;`,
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
    says: [/Uninstall @babel/],
  },
  "Babel's pipeline plugin, at odds with package.json": {
    "package.json": manifest({ pipewright: { proposal: "hack" } }),
    ".babelrc": `{ "plugins": [["‹${THEIRS}›«pipewright/babel»", { "proposal": "fsharp" }]] }`,
    says: [/Set "pipewright" to \{"proposal":"fsharp"\}, as in .babelrc/],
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
    ".mocharc.yml": `spec:   a«\nnode-option:\n  - import=pipewright/register\n»`,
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
    "eslint.config.mjs": `export default preset({ a: 1 });`,
    says: [/^eslint.config.mjs:1:16: [^]*pipewright.configs.recommended/],
  },
  "scripts that only check": {
    "package.json": scripts({
      a: "‹tsc›«pipewright check» -b && vite preview",
      b: "cross-env A=1 npx ‹tsc›«pipewright check» -p emits.json --noEmit>log.txt",
      c: `concurrently "‹tsc›«pipewright check» -w -p app" 'npm run tsc'`,
      d: "(cd app && ‹tsc›«pipewright check»); tsc -b --clean; echo tsc; yarn a",
      e: "tsc a.ts --noEmit",
      f: "nodemon --exec tsc",
      g: "tsc --noEmit --listFiles",
    }),
    "vite.config.js": `${VITE}export default { plugins: [«pipewright()»] };`,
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
    says: [
      /script "e" runs tsc without a tsconfig/,
      /"g" still runs tsc.*--listFiles/,
      /script "f" may run tsc/,
    ],
  },
  "a script that emits": {
    "package.json": `{
  "scripts": { "build": "‹tsc›«tspc» -b . lib" }«,
  "devDependencies": {
    "ts-patch": "^3.3.0"
  }»
}`,
    "node_modules/typescript/package.json": { version: "5.9.0" },
    "tsconfig.json": `{ "compilerOptions": { "noEmit": true«, "plugins": [${TSSERVER}, ${TS_PATCH}]» } }`,
    "lib/tsconfig.json": `{ "compilerOptions": { "plugins": [«${TS_PATCH}»] } }`,
    says: [/Install the dependencies again/],
  },
  "a script that emits with TypeScript 7": {
    "package.json": scripts({ build: "tsc" }),
    "node_modules/typescript/package.json": { version: "7.0.2" },
    "tsconfig.json": {},
    says: [/TypeScript 7, where it emits/],
  },
  "tools that load TypeScript themselves": {
    "package.json": `{
  "scripts": {
    "prepare": "husky« && (ts-patch install -s || exit 0)»",
    "a": "nest build",
    "b": "tsup --dts"
  }
}`,
    "node_modules/ts-patch/package.json": { version: "3.3.0" },
    "tsconfig.json": `{ "compilerOptions": { "plugins": [«${TSSERVER}, ${TS_PATCH}»] } }`,
    "tsconfig.build.json": `{ "compilerOptions": { "plugins": [«${TS_PATCH}»] } }`,
    "tsup.config.mjs": `«import pipewright from "pipewright/esbuild";

export default { esbuildPlugins: [pipewright()] };
»`,
    says: [/Install the dependencies again/],
  },
  "tools whose settings take no plugin": {
    "package.json": scripts({ a: "nest build", b: "tsup" }, { tsup: {} }),
    "nest-cli.json": { compilerOptions: { builder: "swc" } },
    says: [/tsup has no config here that takes code/, /^Nest's swc builder/],
  },
  "Node, tsx and Bun": {
    "package.json": scripts({
      start: "node« --import=pipewright/register» --env-file .env src/a.js",
      built: "node dist/a.js",
      postinstall: "node src/a.js",
      test: "node« --import=pipewright/register» --test",
      dev: "tsx watch« --import=pipewright/register» a.ts",
      bun: "bun test",
    }),
    "src/a.js": "",
    "dist/a.js": "",
    "bunfig.toml": `«preload = ["pipewright/bun"]\n»[test] # mine\n«preload = ["pipewright/bun"]\n»coverage = true\n`,
    says: [/"start" now loads Pipewright/],
  },
  "tools that are too old, or cannot read pipes": {
    "package.json": scripts(
      { lint: "biome check" },
      { devDependencies: { prettier: "2", oxlint: "1", "vue-tsc": "3", "svelte-check": "4" } },
    ),
    "node_modules/prettier/package.json": { version: "2.8.8" },
    ".eslintrc.json": {},
    "webpack.config.js": `require("pipewright/webpack"); module.exports = { use: "ts-loader" };`,
    says: [
      /^prettier 2.8.8. Update it to 3.3/,
      /eslintrc/,
      /^ts-loader/,
      /^oxlint/,
      /^@biomejs/,
      /^vue-tsc/,
      /^svelte-check/,
    ],
  },
  "a workspace": {
    "package.json": manifest({ devDependencies: { prettier: "3" } }),
    "pnpm-workspace.yaml": "packages: ['apps/**', 'libs/*', '!libs/old']",
    ".prettierrc.json": `«{ "plugins": ["pipewright/prettier"] }\n»`,
    "apps/web/a/package.json": manifest({ devDependencies: { prettier: "3" } }),
    "apps/web/a/tsconfig.json": NO_EMIT,
    "libs/new/package.json": scripts({ check: "‹tsc›«pipewright check»" }),
    "libs/new/tsconfig.json": NO_EMIT,
    "libs/old/package.json": scripts({ check: "tsc --noEmit" }),
  },
};
