const assert = require("node:assert/strict");
const { RealProject } = require("../support/real-project");

describe("Vite's react-ts template, as generated", () => {
  let project;
  let app;

  before(() => {
    project = new RealProject();
    project.sh("create-vite . --template react-ts --no-interactive");
    project.pin("vite").install();
    project.init();
    app = project.read("src/App.tsx").replace("{count}", "{count |> Math.abs |> `${%} piped`}");
    project.write({ "src/App.tsx": app });
  });

  it("serves a pipeline", async () => {
    const code = await project.served("npm run dev -- --port $PORT", "/src/App.tsx");
    assert.match(code, /= count, (\w+) = Math\.abs\(\1\), \1 = `\$\{\1\} piped`/);
  });

  it("builds it", () => {
    project.sh("npm run build");
    assert.match(project.sh("cat dist/assets/*.js"), /`\$\{Math\.abs\(\w+\)\} piped`/);
  });

  it("fails the build for a wrong type", () => {
    const wrong = `${app}export const n: string = 1 |> Math.abs\n`;
    project.assertFailsWith({ "src/App.tsx": wrong }, "npm run build", /App\.tsx.*TS2322/);
  });

  it("lints it", () => {
    project.sh("npm run lint");
    const wrong = `${app}export function later() { if (Date.now()) return 1 |> useState }\n`;
    project.assertFailsWith({ "src/App.tsx": wrong }, "npm run lint", /rules-of-hooks/);
  });
});
