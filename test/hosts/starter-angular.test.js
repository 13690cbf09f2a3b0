const assert = require("node:assert/strict");
const { Starter, TIME_LIMIT } = require("../support/real-project");

const APP = "src/app/app.ts";

describe("ng new", function () {
  this.timeout(TIME_LIMIT);
  let project;
  let app;

  before(() => {
    project = new Starter();
    project.generate("ng new app --defaults --skip-install --skip-git");
    project.pin("angular").install();
    project.init();
    app = project.edit(APP, "signal('app')", "' APP ' |> %.trim() |> %.toLowerCase() |> signal");
  });

  it("builds", () => {
    project.sh("npm run build");
    assert.match(project.sh("cat dist/app/browser/main*.js"), / APP .\.trim\(\)\.toLowerCase/);
  });

  it("fails the build for a wrong type", () => {
    const wrong = { [APP]: app.replace("%.toLowerCase()", "Math.abs") };
    project.assertFailsWith(wrong, "npm run build", /TS2345[^]*app\.ts:11:/);
  });

  it("passes its tests", () => assert.match(project.sh("npm test -- --no-watch"), /2 passed/));
});
