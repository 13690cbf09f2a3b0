// The generators of these reach beyond the registry, so the projects follow their docs.
const assert = require("node:assert/strict");
const { Starter, TIME_LIMIT } = require("../support/real-project");

const LABEL = "export const label = (n: number) => n |> % * 2 |> `answer ${%}`;\n";

describe("an Astro site", function () {
  this.timeout(TIME_LIMIT);
  const PAGE =
    '---\nimport { label } from "../label";\nconst text = 21 |> label;\n---\n<p>{text}</p>\n';
  let project;

  before(() => {
    project = new Starter({
      "astro.config.mjs":
        '// @ts-check\nimport { defineConfig } from "astro/config";\n\nexport default defineConfig({});\n',
      "tsconfig.json": {
        extends: "astro/tsconfigs/strict",
        include: [".astro/types.d.ts", "**/*"],
        exclude: ["dist"],
      },
      "src/label.ts": LABEL,
      "src/pages/index.astro": PAGE,
    });
    project.pin("astro").install();
    project.init();
  });

  it("checks and builds", () => {
    project.sh("npm run build");
    assert.match(project.read("dist/index.html"), />answer 42</);
  });

  it("fails the build for a wrong type", () => {
    const wrong = { "src/pages/index.astro": PAGE.replace("21", '"21"') };
    project.assertFailsWith(wrong, "npm run build", /index\.astro\S*:\S*3\S*:.*2345/);
  });
});

describe("a React Router app", function () {
  this.timeout(TIME_LIMIT);
  const HOME = `import { label } from "./label";
import type { Route } from "./+types/home";

export const loader = () => 21 |> label;
export default function Home({ loaderData }: Route.ComponentProps) {
  return <p>{loaderData |> %.toUpperCase()}</p>;
}\n`;
  let project;

  before(() => {
    project = new Starter({
      "vite.config.ts": `import { reactRouter } from "@react-router/dev/vite";
import { defineConfig } from "vite";

export default defineConfig({ plugins: [reactRouter()] });\n`,
      "tsconfig.json": {
        include: ["app", ".react-router/types/**/*"],
        compilerOptions: {
          strict: true,
          noEmit: true,
          skipLibCheck: true,
          module: "preserve",
          jsx: "react-jsx",
          rootDirs: [".", "./.react-router/types"],
        },
      },
      "app/root.tsx": `import { Outlet } from "react-router";
export default function App() {
  return <html><body><Outlet /></body></html>;
}\n`,
      "app/routes.ts":
        'import { index } from "@react-router/dev/routes";\nexport default [index("home.tsx")];\n',
      "app/home.tsx": HOME,
      "app/label.ts": LABEL,
    });
    project.pin("router").install();
    project.init();
  });

  it("builds, and serves a piped route", async () => {
    project.sh("npm run build");
    assert.match(await project.served("HOST=localhost npm start", "/"), />ANSWER 42</);
  });

  it("checks types", () => {
    project.sh("npm run typecheck");
    const wrong = { "app/home.tsx": HOME.replace("%.toUpperCase()", "Math.abs") };
    project.assertFailsWith(wrong, "npm run typecheck", /home\.tsx\(6,\d+\).*TS2345/);
  });
});

describe("Storybook on Vite", function () {
  this.timeout(TIME_LIMIT);
  it("indexes and builds a piped story", () => {
    const project = new Starter({
      ".storybook/main.ts":
        'export default { framework: "@storybook/react-vite", stories: ["../*.stories.tsx"] };\n',
      "Label.tsx":
        "export const Label = ({ n }: { n: number }) => n |> <b>{`answer ${% * 2}`}</b>;\n",
      "Label.stories.tsx": `import { Label } from "./Label";
export default { component: Label };
export const Piped = { args: { n: -21 |> Math.abs } };\n`,
    });
    project.pin("storybook").install();
    project.init();
    project.sh("npm run build-storybook");
    assert.match(project.read("storybook-static/index.json"), /"label--piped"/);
    assert.match(project.sh("cat storybook-static/assets/Label*.js"), /`answer \$\{\w+\*2\}`/);
  });
});
