const assert = require("node:assert/strict");
const node24 = require("../support/node-24");
const { Project, packagesIn } = require("../support/project");

describe("TanStack Router's generator", () => {
  const ROUTE = `import { createFileRoute } from "@tanstack/react-router";

export const Route = createFileRoute("/old")({
  loader: () => "\\"$&" // é
    |> (1 |> f)
    ?|> do g,
  onLeave: () => (x.y |>= f),
});
`.replaceAll("\n", "\r\n");

  it("can parse a piped route, and edit it around the pipelines", () => {
    const project = new Project(
      {
        "package.json": { type: "module", devDependencies: { "@tanstack/router-plugin": "1" } },
        "vite.config.js": `import { tanstackRouter } from "@tanstack/router-plugin/vite";
          import pipewright from "pipewright/vite";
          export default {
            plugins: [pipewright(), tanstackRouter()],
            build: { ssr: "src/routeTree.gen.ts", rolldownOptions: { external: /^@tanstack/ } },
          };`,
        "src/routes/__root.tsx": `import { createRootRoute } from "@tanstack/react-router";
          export const Route = createRootRoute();`,
        "src/routes/new.tsx": ROUTE,
      },
      packagesIn("test/hosts", "vite", "@tanstack/router-plugin"),
    );
    const { status, output } = project.run(["node_modules/vite/bin/vite.js", "build"], {
      command: node24,
    });
    assert.equal(status, 0, output);
    assert.equal(project.read("src/routes/new.tsx"), ROUTE.replace("/old", "/new"));
    assert.match(project.read("dist/routeTree.gen.js"), /createFileRoute\("\/new"\)/);
  });
});

describe("pipewright/next/jest", () => {
  it("runs piped tests through the transformer that Next.js chooses", () => {
    const project = new Project(
      {
        "package.json": {},
        "jest.config.js": 'module.exports = require("pipewright/next/jest")({ dir: "." })({});',
        "app/twice.ts": "export const twice = (n: number) => n |> % * 2;",
        "app/twice.test.ts": `import { twice } from "./twice";
          it("passes", () => 21 |> twice |> expect(%).toBe(42));
          it("fails", () => 1 |> twice |> expect(%).toBe(42));`,
      },
      packagesIn("test/hosts", "next", "jest", "react", "react-dom"),
    );
    const { output } = project.run(["node_modules/jest/bin/jest.js"], {
      env: { NEXT_TELEMETRY_DISABLED: "1" },
    });
    assert.match(output, /twice\.test\.ts:3:\d+[^]*Tests: +1 failed, 1 passed/);
  });
});
