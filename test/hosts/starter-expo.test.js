const assert = require("node:assert/strict");
const { Starter, TIME_LIMIT } = require("../support/real-project");

describe("Expo's blank-typescript template", function () {
  this.timeout(TIME_LIMIT);
  let project;
  let app;

  before(() => {
    project = new Starter();
    project.sh("npm pack --silent expo-template-blank-typescript@57.0.28");
    project.sh("tar -xzf *.tgz --strip-components=1 && mv gitignore .gitignore");
    project.pin("expo").install();
    project.init();
    app = project.edit("App.tsx", "</Text>", "{Date.now() |> Math.cbrt |> `${%} piped`}</Text>");
  });

  it("exports a bundle", () => {
    project.sh("npx expo export --platform android --no-bytecode --no-minify");
    const bundle = project.sh("grep -rh ' piped`' dist");
    assert.match(bundle, /`\$\{Math\.cbrt\(Date\.now\(\)\)\} piped`/);
  });

  it("checks types", () => {
    project.sh("npx pipewright check");
    const wrong = { "App.tsx": app.replace("Date.now()", "Date()") };
    project.assertFailsWith(wrong, "npx pipewright check", /App\.tsx.*TS2345/);
  });
});
