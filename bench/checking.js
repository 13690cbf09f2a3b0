const assert = require("node:assert/strict");
const fs = require("node:fs");
const { Project, filesIn, packagesIn } = require("../test/support/project");
const { race, table } = require("./measure");

const PIPED = `const names = users
    |> %.filter((user) => user.active)
    |> if (limit) %.slice(0, limit)
    |> %.map((user) => user.name)
    |> unique;
  return names.at(0)?.then(size) ?? (users[0] ?|> %.name |> size);`;

const BY_HAND = `const active = users.filter((user) => user.active);
  const names = unique((limit ? active.slice(0, limit) : active).map((user) => user.name));
  const name = names.at(0), first = users[0];
  return (name == null ? undefined : size(name)) ?? (first == null ? undefined : size(first.name));`;

function functionsWith(body, count) {
  const functions = Array.from(
    { length: count },
    (_, n) => `export function added${n}(users: User[], limit?: number) {\n  ${body}\n}\n`,
  );
  return `interface User { name: string; active: boolean }
const unique = <T,>(list: T[]) => [...new Set(list)];
const size = (text: string) => text.length;
${functions.join("")}`;
}

const INPUTS = {
  "RxJS's source, a function added to each operator": (body) =>
    Object.entries(filesIn("node_modules/rxjs/src"))
      .filter(([name]) => name.endsWith(".ts"))
      .map(([name, source]) => [
        name,
        name.startsWith("internal/operators/") ? source + functionsWith(body, 1) : source,
      ]),
  "100 files of 10 such functions": (body) =>
    Array.from({ length: 100 }, (_, n) => [`file${n}.ts`, functionsWith(body, 10)]),
};

function compare(filesWith, typescript) {
  const compilerOptions = {
    strict: true,
    target: "es2022",
    module: "preserve",
    types: [],
    skipLibCheck: true,
  };
  const [piped, plain] = [PIPED, BY_HAND].map(
    (body) =>
      new Project(
        { ...Object.fromEntries(filesWith(body)), "tsconfig.json": { compilerOptions } },
        { typescript },
      ),
  );
  const check = () => piped.cli(["check"]);
  const tsc = () => plain.run([`${typescript}/bin/tsc`, "--noEmit"]);
  assert.deepEqual(check(), tsc());
  const time = race({ check, tsc }, { rounds: 5, warmUps: 0 });
  return [time.check, time.check / time.tsc];
}

const versions = Object.values({
  ...packagesIn(".", "typescript"),
  ...packagesIn("test/hosts", "typescript-7"),
});
const rows = Object.entries(INPUTS).flatMap(([title, filesWith]) =>
  versions.map((typescript) =>
    fs.existsSync(typescript)
      ? [title, require(`${typescript}/package.json`).version, ...compare(filesWith, typescript)]
      : [title, "7", "needs `npm ci --prefix test/hosts`", ""],
  ),
);
table("pipewright check", ["project", "TypeScript", "ms", "÷ tsc without pipes"], rows);
