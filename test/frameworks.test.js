// The frameworks here are stand-ins that do as the real ones, which would take minutes to install.
const assert = require("node:assert/strict");
const { Project } = require("./support/project");

describe("TanStack Router's generator", () => {
  const GENERATOR = `const fsp = require("node:fs/promises");
    module.exports = async (file) => {
      const handle = await fsp.open(file, "r");
      const text = (await handle.readFile()).toString();
      await handle.close();
      new Function(text);
      await fsp.writeFile("temporary", text.replace('route("/old")', 'route("/new")'));
      await fsp.rename("temporary", file);
    };`;
  const ROUTE = `route("/old")({\r
    a: () => "\\"$&" // é\r
      |> (1 |> f)\r
      ?|> do g,\r
    b: () => (x.y |>= f),\r
  });`;

  it("can parse a piped route, and edit it around the pipelines", () => {
    const project = new Project({
      "package.json": { dependencies: { "@tanstack/react-start": "1" } },
      "node_modules/@tanstack/router-generator/dist/index.js": GENERATOR,
      "route.js": ROUTE,
      "build.js": `require("pipewright/vite")().configResolved({ root: ".", plugins: [], worker: { plugins() {} } });
        require("@tanstack/router-generator/dist")("route.js");`,
    });
    assert.equal(project.run(["build.js"]).output, "");
    assert.equal(project.read("route.js"), ROUTE.replace("/old", "/new"));
  });
});

describe("pipewright/next/jest", () => {
  it("puts our transformer before the one that Next.js chooses", () => {
    const project = new Project({
      "node_modules/next/jest.js": `module.exports = ({ dir }) => (own) => async () =>
        ({ ...own, transform: { tsx: ["swc", { dir }] } });`,
      "print.js": `require("pipewright/next/jest")({ dir: "." })({ a: 1 })()
        .then((config) => console.log(JSON.stringify(config)));`,
    });
    assert.deepEqual(JSON.parse(project.run(["print.js"]).output), {
      a: 1,
      transform: {
        tsx: [require.resolve("../dist/hosts/jest"), { transformer: ["swc", { dir: "." }] }],
      },
    });
  });
});
