const assert = require("node:assert/strict");
const { Starter, TIME_LIMIT } = require("../support/real-project");

const MODULE = "src/lib/vitest-examples/greet.ts";
const PAGE = `<script lang="ts">
\timport { greet } from '$lib/vitest-examples/greet';

\tconst text = ' pipes ' |> %.trim() |> greet;
</script>

<h1>{text}</h1>\n`;

describe("SvelteKit, with ESLint, Prettier and Vitest", function () {
  this.timeout(TIME_LIMIT);
  let project;

  before(() => {
    project = new Starter();
    project.generate(
      "sv create app --template minimal --types ts --add prettier eslint vitest=usages:unit --no-install",
    );
    project.pin("svelte").install();
    // The generator does this if it installs the packages itself.
    project.sh("npm run prepare && npm run format");
    project.init();
    project.edit(MODULE, "'Hello, ' + name + '!'", "name |> `Hello, ${%}!`");
    project.write({ "src/routes/+page.svelte": PAGE });
  });

  it("builds, and serves the page", async () => {
    project.sh("npm run build");
    assert.match(await project.served("npm run preview -- --port $PORT", "/"), />Hello, pipes!</);
  });

  it("checks types", () => {
    project.sh("npm run check");
    const wrong = { "src/routes/+page.svelte": PAGE.replace("%.trim()", "%.length") };
    project.assertFailsWith(wrong, "npm run check", /\+page\.svelte\D+4:[^]*not assignable/);
  });

  it("lints, and checks the format", () => void project.sh("npm run lint"));

  it("passes its tests", () => assert.match(project.sh("npm test"), /1 passed/));
});
