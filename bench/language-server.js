const assert = require("node:assert/strict");
const fs = require("node:fs");
const { LanguageClient } = require("../test/support/language-client");
const { Project, packagesIn } = require("../test/support/project");
const { table } = require("./measure");

const MODULES = 500;
const ROUNDS = Number(process.env.ROUNDS ?? 5);
const KEYSTROKES = 40;

const PIPED = `users
    |> %.filter((user) => user.active)
    |> if (limit) %.slice(0, limit)
    |> %.map((user) => user.name)
    |> unique`;
const BY_HAND = `unique(
    (limit ? users.filter((user) => user.active).slice(0, limit) : users.filter((user) => user.active))
      .map((user) => user.name))`;

/** Module `n` imports module `n / 2`, so the last one depends on nine others. */
const moduleOf = (n, body) => `import { unique, type User } from "./shared";
${n > 0 ? `import { names${n >> 1} } from "./module${n >> 1}";` : ""}

export function names${n}(users: User[], limit?: number) {
  return ${body};
}
export function count${n}(users: User[]) {
  return names${n >> 1}(users).length + 1;
}
`;

function projectOf(body, typescript) {
  const numbers = Array.from({ length: MODULES }, (_, n) => n);
  const files = {
    "tsconfig.json": {
      compilerOptions: { strict: true, target: "esnext", module: "preserve", types: [] },
    },
    "shared.ts": `export interface User { name: string; active: boolean }
export const unique = <T,>(list: T[]) => [...new Set(list)];`,
    "index.ts": `${numbers.map((n) => `export * from "./module${n}";\n`).join("")}export const one = 0 + 1;`,
    ...Object.fromEntries(numbers.map((n) => [`module${n}.ts`, moduleOf(n, body)])),
  };
  return new Project(files, { typescript });
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

async function timeOf(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** One life of a server, in which the editor opens `name`. */
async function session(project, args, name) {
  let editor;
  async function check(text) {
    await editor.show(name, text);
    assert.deepEqual(await editor.errors(name), []);
  }
  const source = project.read(name);
  const first = await timeOf(async () => {
    editor = await new LanguageClient(project, args).start();
    await check(source);
  });
  const search = await timeOf(async () => {
    const context = { includeDeclaration: false };
    const places = await editor.ask("references", "shared.ts", "const ‸unique", { context });
    assert.ok(places.length >= MODULES);
  });
  const keystrokes = [];
  for (let n = 0; n < KEYSTROKES; n++)
    keystrokes.push(await timeOf(() => check(source.replace("+ 1", `+ 1${n}`))));
  await editor.stop();
  return { first, search, keystroke: median(keystrokes) };
}

async function compare(typescript, name) {
  const [piped, plain] = [PIPED, BY_HAND].map((body) => projectOf(body, typescript));
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) {
    const ours = await session(piped, undefined, name);
    rounds.push([ours, await session(plain, [`${typescript}/bin/tsc`, "--lsp", "--stdio"], name)]);
  }
  return (key) => [
    median(rounds.map(([ours]) => ours[key])),
    median(rounds.map(([ours, theirs]) => ours[key] / theirs[key])),
  ];
}

async function rows() {
  const { "typescript-7": typescript } = packagesIn("test/hosts", "typescript-7");
  if (!fs.existsSync(typescript)) return [["needs `npm ci --prefix test/hosts`", "", ""]];
  const module = await compare(typescript, `module${MODULES - 1}.ts`);
  const index = await compare(typescript, "index.ts");
  return [
    ["start to first diagnostics, in a file that depends on 9 piped files", ...module("first")],
    [`start to first diagnostics, in a file that imports all ${MODULES}`, ...index("first")],
    ["a keystroke to its diagnostics, in a piped file", ...module("keystroke")],
    ["references in all files, asked for right after the first diagnostics", ...module("search")],
  ];
}

rows().then((found) =>
  table(
    `pipewright lsp, ${MODULES} piped files`,
    ["wait", "ms", "÷ tsc --lsp without pipes"],
    found,
  ),
);
