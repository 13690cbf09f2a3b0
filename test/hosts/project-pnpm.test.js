const assert = require("node:assert/strict");
const { RealProject } = require("../support/real-project");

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
  "packages/app/tsconfig.json": { compilerOptions: { ...compilerOptions, noEmit: true } },
  "packages/app/index.html": '<script type="module" src="/main.ts"></script>\n',
  "packages/app/vite.config.js": "export default { build: { modulePreload: false } };\n",
  "packages/app/main.ts": MAIN,
};

describe("a pnpm workspace", () => {
  let project;

  before(() => {
    project = new RealProject(FILES).pin("pnpm");
    assert.doesNotMatch(project.install("pnpm add --save-dev --workspace-root"), /ignored build/i);
    assert.match(
      project.sh("pnpm pipewright init"),
      /to do:\n- Install the dependencies again.*\n$/,
    );
    // In CI, pnpm would otherwise refuse to add to its lock file.
    project.sh("pnpm install --no-frozen-lockfile");
    project.sh("pnpm run build");
  });

  it("still emits the library, with the right declarations, and builds the app on it", () => {
    assert.match(project.read("packages/library/dist/index.d.ts"), /\(n: number\) => string;/);
    assert.equal(project.sh("node packages/app/dist/assets/*.js"), "042\n");
  });

  it("serves a pipeline", async () => {
    const code = await project.served("pnpm --filter app run dev --port $PORT", "/main.ts");
    assert.match(code, /console\.log\(label\(21\)\.padStart/);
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
