// How many files are what they were after `convert`, `eject` and Prettier, in packages that ship
// their source. It installs them from npm, so it is no part of `npm run bench`.
//
//   node bench/moving.js [name...]
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const prettier = require("prettier");

const root = path.join(__dirname, "..");
const work = process.env.MOVING_FOLDER ?? path.join(os.tmpdir(), "pipewright-moving");
const TYPESCRIPT = path.join(root, "test/hosts/node_modules/typescript-7");
const PRETTIER_OPTIONS = { printWidth: 100 };
const SCRIPT = /\.[jt]sx?$/;
const EXAMPLE = /@example\n([^]*?)(?=\n\s*\* @(?:since|category|deprecated)|\*\/)/g;

const EFFECT = { exactOptionalPropertyTypes: true };
const CODE_BASES = [
  { name: "fp-ts", version: "2.16.11", filesOf: examplesIn },
  {
    name: "fp-ts",
    version: "2.16.11",
    title: "fp-ts/es6",
    filesOf: (installed) => filesIn(path.join(installed, "es6"), /\.js$/),
    flags: ["--pipe", "src/function.js"],
    options: { allowJs: true },
  },
  { name: "@prismicio/types-internal", version: "3.11.2", with: ["fp-ts@2.16.11"] },
  {
    name: "@fp-ts/data",
    version: "0.1.1",
    flags: ["--pipe", "node_modules/@fp-ts/core/Function.d.ts"],
  },
  { name: "@sanity/sdk", version: "3.14.0" },
  { name: "@sanity/client", version: "7.28.0" },
  { name: "rx-nostr", version: "3.7.5" },
  { name: "@effect/cluster", version: "0.60.2", options: EFFECT },
  { name: "@effect/sql", version: "0.52.1", options: EFFECT },
  { name: "@effect/cli", version: "0.77.2", options: EFFECT },
  { name: "rxdb", version: "17.6.0" },
  { name: "@effect/platform", version: "0.97.2", options: EFFECT },
  { name: "@effect/rpc", version: "0.76.2", options: EFFECT },
  {
    name: "@livestore/common",
    version: "0.4.0",
    with: ["@opentelemetry/api@1.9.0"],
    options: EFFECT,
  },
  { name: "@hoppscotch/cli", version: "0.31.4", with: ["fp-ts@2.16.11"] },
];

function filesIn(folder, pattern) {
  const names = fs.readdirSync(folder, { recursive: true }).filter((name) => pattern.test(name));
  return new Map(names.map((name) => [name, fs.readFileSync(path.join(folder, name), "utf8")]));
}

function sourceIn(installed) {
  return filesIn(path.join(installed, "src"), /(?<!\.(?:test|test-d|spec))\.tsx?$/);
}

/** fp-ts ships no source, but the examples in its declarations are programs. */
function examplesIn(installed) {
  const examples = [...filesIn(path.join(installed, "lib"), /\.d\.ts$/)].flatMap(([name, text]) =>
    [...text.matchAll(EXAMPLE)].map(([, body], index) => [
      name.replace(".d.ts", `-${index}.ts`),
      `${/import.*assert/.test(body) ? "" : 'import * as assert from "assert"\n'}${body.replace(/^ *\* ?/gm, "")}`,
    ]),
  );
  return new Map(examples.filter(([, text]) => /\bpipe\(/.test(text)));
}

/** Without the files that Prettier cannot read. */
async function formatted(files) {
  const result = new Map();
  for (const [filepath, text] of files) {
    const code = await prettier.format(text, { ...PRETTIER_OPTIONS, filepath }).catch(() => null);
    if (code !== null) result.set(filepath, code);
  }
  return result;
}

function write(folder, files) {
  fs.rmSync(folder, { recursive: true, force: true });
  for (const [name, text] of files) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
}

function run(folder, command, args) {
  const start = performance.now();
  const options = { cwd: folder, encoding: "utf8", maxBuffer: Infinity };
  const { status, stdout, stderr } = spawnSync(command, args, options);
  return { status, output: stdout + stderr, seconds: (performance.now() - start) / 1000 };
}

function install(folder, { name, version, with: others = [], options }) {
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(path.join(folder, "package.json"), '{ "name": "measured", "type": "module" }');
  const packages = [`${name}@${version}`, "@types/node@20", ...others];
  const { status, output } = run(folder, "npm", ["install", "--ignore-scripts", ...packages]);
  if (status !== 0) throw new Error(output);
  fs.rmSync(path.join(folder, "node_modules/typescript"), { recursive: true, force: true });
  fs.symlinkSync(TYPESCRIPT, path.join(folder, "node_modules/typescript"), "junction");
  const compilerOptions = {
    strict: true,
    target: "esnext",
    module: "preserve",
    types: ["node"],
    skipLibCheck: true,
    allowImportingTsExtensions: true,
    noEmit: true,
    paths: { [`${name}/*`]: [name === "fp-ts" ? "./node_modules/fp-ts/*" : "./src/*.ts"] },
    ...options,
  };
  const tsconfig = JSON.stringify({ compilerOptions, include: ["src"] });
  fs.writeFileSync(path.join(folder, "tsconfig.json"), tsconfig);
}

async function measure(codeBase) {
  const { name, version, title = name, flags = [], filesOf = sourceIn } = codeBase;
  const folder = path.join(work, title.replace(/\W+/g, "-").replace(/^-/, ""));
  if (!fs.existsSync(path.join(folder, "tsconfig.json"))) install(folder, codeBase);
  const src = path.join(folder, "src");
  const pipewright = (command, ...args) => {
    const main = path.join(root, "dist/commands/main.js");
    const result = run(folder, process.execPath, [main, command, ...args]);
    fs.writeFileSync(path.join(folder, `${command}.log`), result.output);
    return result;
  };

  const original = await formatted(filesOf(path.join(folder, "node_modules", name)));
  write(src, original);
  const convert = pipewright("convert", "src", "--write", ...flags);
  const piped = filesIn(src, SCRIPT);
  const changed = [...original.keys()].filter((file) => piped.get(file) !== original.get(file));
  const eject = pipewright("eject", "src", "--write", ...flags);
  const ejected = await formatted([...filesIn(src, SCRIPT)].filter(([n]) => changed.includes(n)));
  // For `diff -r original ejected`.
  write(path.join(folder, "original"), new Map(changed.map((n) => [n, original.get(n)])));
  write(path.join(folder, "piped"), piped);
  write(path.join(folder, "ejected"), ejected);

  const same = changed.filter((file) => ejected.get(file) === original.get(file));
  const withSortedImports = (text = "") => {
    const lines = text.split("\n");
    const isImport = (line) => /^import .*;$/.test(line);
    return [
      ...lines.filter(isImport).sort(),
      ...lines.filter((line) => line && !isImport(line)),
    ].join();
  };
  const alike = changed.filter(
    (file) => withSortedImports(ejected.get(file)) === withSortedImports(original.get(file)),
  );
  const [, places, leftAlone] = /Converted (\d+) .* left (\d+)/.exec(convert.output) ?? [];
  console.log(
    `${title} ${version}: ${same.length} of ${changed.length} files came back,`,
    `${alike.length} apart from the order of imports;`,
    `${places} places converted, ${leftAlone} left alone;`,
    `convert ${convert.seconds.toFixed(1)} s, eject ${eject.seconds.toFixed(1)} s;`,
    `exit codes ${convert.status} and ${eject.status}`,
  );
}

async function main(names) {
  for (const codeBase of CODE_BASES) {
    if (names.length === 0 || names.includes(codeBase.title ?? codeBase.name))
      await measure(codeBase);
  }
}

main(process.argv.slice(2));
