const assert = require("node:assert/strict");
const { RealProject } = require("../support/real-project");

describe("Vite's react-ts template, as generated", () => {
  let project;
  let report;
  let app;

  before(() => {
    project = new RealProject();
    project.sh("create-vite . --template react-ts --no-interactive");
    project.pin("vite").install();
    report = project.sh("npx pipewright init");
    app = project.read("src/App.tsx").replace("{count}", "{count |> Math.abs |> `${%} piped`}");
    project.write({ "src/App.tsx": app });
  });

  it("serves a pipeline", async () => {
    const code = await project.served("npm run dev -- --port $PORT", "/src/App.tsx");
    assert.match(code, /`\$\{\s*Math\.abs\(count\)\s*\} piped`/);
  });

  it("builds it", () => {
    project.sh("npm run build");
    assert.match(project.sh("cat dist/assets/*.js"), /`\$\{Math\.abs\(\w+\)\} piped`/);
  });

  it("fails the build for a wrong type", () => {
    const wrong = `${app}export const n: string = 1 |> Math.abs\n`;
    project.assertFailsWith({ "src/App.tsx": wrong }, "npm run build", /App\.tsx.*TS2322/);
  });

  it("is told that its linter cannot read pipes, which is so", () => {
    assert.match(report, /cannot read \|>:\n- oxlint/);
    project.assertFailsWith({}, "npm run lint", /Unexpected token/);
  });
});
