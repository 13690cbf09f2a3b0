const assert = require("node:assert/strict");
const { Starter, TIME_LIMIT } = require("../support/real-project");

const compilerOptions = { strict: true, module: "nodenext", target: "es2023", types: [] };
const MAIN = `import { label } from "library";\n21|>label|>%.padStart(3, "0")|>console.log;\n`;
const FILES = {
  "packages/library/tsconfig.json": {
    compilerOptions: { ...compilerOptions, declaration: true, rootDir: "src", outDir: "dist" },
    include: ["src"],
  },
  "packages/library/src/index.ts": "export const label = (n: number) => n |> % * 2 |> String;\n",
  "packages/library/index.test.js": `import assert from "node:assert";
import { label } from "./src/index.ts";
2 |> label |> assert.equal(%, "4");\n`,
  ...Object.fromEntries(
    ["tsdown", "tsup"].flatMap((tool) => [
      [`packages/by-${tool}/tsconfig.json`, { compilerOptions }],
      [`packages/by-${tool}/src/index.ts`, "export const half = (n: number) => n |> [% / 2];\n"],
    ]),
  ),
  "turbo.json": { tasks: { build: { dependsOn: ["^build"], cache: false } } },
  "packages/app/tsconfig.json": { compilerOptions: { ...compilerOptions, noEmit: true } },
  "packages/app/index.html": '<script type="module" src="/main.ts"></script>\n',
  "packages/app/vite.config.js": "export default { build: { modulePreload: false } };\n",
  "packages/app/main.ts": MAIN,
};

/** Of each file in the store, which every project that uses the store is linked to. */
const DIGEST = "find .store -path '*/files/*' -type f -print0 | sort -z | xargs -0 cksum";

describe("a pnpm workspace, with Turborepo", function () {
  this.timeout(TIME_LIMIT);
  let project;
  let installed;

  before(() => {
    project = new Starter(FILES).pin("pnpm");
    project.write({
      "pnpm-workspace.yaml": `${project.read("pnpm-workspace.yaml")}storeDir: .store\n`,
    });
    assert.doesNotMatch(project.install("pnpm add --save-dev --workspace-root"), /ignored build/i);
    installed = project.sh(DIGEST);
    project.init("pnpm");
    // This runs any `prepare` script.
    project.sh("pnpm install");
    project.sh("pnpm run build");
  });

  it("still emits the library, with the right declarations, and builds the app on it", () => {
    assert.match(project.read("packages/library/dist/index.d.ts"), /\(n: number\) => string;/);
    assert.equal(project.sh("node packages/app/dist/assets/*.js"), "042\n");
  });

  it("has the right declarations from tsdown and tsup", () => {
    for (const file of ["by-tsdown/dist/index.d.mts", "by-tsup/dist/index.d.ts"])
      assert.match(project.read(`packages/${file}`), /half: \(n: number\) => number\[\];/);
  });

  it("leaves pnpm's store as it was", () => {
    assert.ok(installed.split("\n").length > 100);
    assert.equal(project.sh(DIGEST), installed);
  });

  it("serves a pipeline", async () => {
    const code = await project.served("pnpm --filter app run dev --port $PORT", "/main.ts");
    assert.match(code, /\$ = label\(\$\), \$ = \$\.padStart/);
  });

  it("passes its tests", () => assert.match(project.sh("pnpm test"), /pass 1/));

  it("fails the build for a wrong type, in either package", () => {
    const wrong = "export const n: string = 1 |> Math.abs;\n";
    project.assertFailsWith(
      { "packages/app/main.ts": MAIN + wrong },
      "pnpm run build",
      /main\.ts.*TS2322/,
    );
    const library = "packages/library/src/index.ts";
    project.assertFailsWith(
      { [library]: FILES[library] + wrong },
      "pnpm run build",
      /index\.ts.*TS2322/,
    );
  });

  it("formats", () => {
    project.sh("pnpm run format");
    assert.match(project.read("packages/app/main.ts"), /^21 \|> label \|> %/m);
  });
});
