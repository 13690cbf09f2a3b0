const assert = require("node:assert/strict");
const { THEN_PROBE, driver, oldPackages, packages } = require("../support/bundlers");
const { filesShownIn } = require("../support/docs");
const { Project, packagesIn, until } = require("../support/project");
const shared = require("../support/shared-project");

const shown = (heading) => filesShownIn("bundlers.md", heading);
const webpackConfig = shown("webpack")["webpack.config.js"];
const webpackWithLoader = webpackConfig
  .replace("plugins: [pipewright()],", "")
  .replace("rules: [", 'rules: [{ test: /\\.ts$/, enforce: "pre", loader: "pipewright/loader" }, ');

const VITE_BUILD = ["build", "--ssr", "src/main.ts", "--outDir", "out", "--sourcemap"];
const HOSTS = {
  Vite: {
    config: shown("Vite"),
    args: ["node_modules/vite/bin/vite.js", ...VITE_BUILD],
    firstColumn: 0,
    type: "module",
  },
  Rollup: {
    config: shown("Rollup"),
    args: ["node_modules/rollup/dist/bin/rollup", "-c"],
    firstColumn: 0,
  },
  Rolldown: {
    config: shown("Rolldown"),
    args: ["node_modules/rolldown/bin/cli.mjs", "-c"],
    firstColumn: 0,
  },
  esbuild: { config: shown("esbuild"), args: ["build.mjs"], firstColumn: 0 },
  webpack: { config: { ...shown("webpack"), "build.js": driver("webpack", "webpack.config.js") } },
  Rspack: {
    config: { ...shown("Rspack"), "build.js": driver("@rspack/core", "rspack.config.js") },
  },
  "the loader": {
    config: {
      "webpack.config.js": webpackWithLoader,
      "build.js": driver("webpack", "webpack.config.js"),
    },
  },
};

const oldest = (host, name, alias) => ({ ...HOSTS[host], links: oldPackages(name, alias) });
Object.assign(HOSTS, {
  "Vite 5.0": oldest("Vite", "vite"),
  "Vite 6.0": oldest("Vite", "vite", "vite-6"),
  "Vite 7.0": oldest("Vite", "vite", "vite-7"),
  "Rollup 3.0": oldest("Rollup", "rollup"),
  "esbuild 0.17": oldest("esbuild", "esbuild"),
  "webpack 5.1": oldest("webpack", "webpack"),
  "Rspack 1.0": oldest("Rspack", "@rspack/core"),
});

for (const [name, host] of Object.entries(HOSTS)) {
  const { config, args = ["build.js"], firstColumn, type, links } = host;
  describe(name, () => {
    const projectWith = (files) =>
      new Project(
        { "package.json": { type }, ...shared.files, ...config, ...files },
        { ...packages, ...links },
      );
    const resultOf = (project) => project.run(["out/main.js"]).output;

    it("builds the shared project, with a source map", () => {
      const project = projectWith();
      const { status, output } = project.run(args);
      assert.equal(status, 0, output);
      assert.equal(resultOf(project), shared.RESULT);
      shared.assertMapsBack(
        project.read("out/main.js"),
        JSON.parse(project.read("out/main.js.map")),
      );
    });

    it("reports a fault at its place", () => {
      const { status, output } = projectWith(shared.faulty).run(args);
      assert.notEqual(status, 0);
      shared.assertReportsFault(output, firstColumn);
    });

    it("leaves node_modules alone", () => {
      const main = 'import value from "../node_modules/other/index.js"; console.log(value);';
      const other = `export default ${THEN_PROBE};`;
      const project = projectWith({ "src/main.ts": main, "node_modules/other/index.js": other });
      project.run(args);
      assert.equal(resultOf(project), "untouched\n");
    });

    it("rebuilds in watch mode, also after a fault", async () => {
      const project = projectWith();
      const watcher = project.start([...args, "--watch"]);
      await until(() => resultOf(project) === shared.RESULT);
      project.write(shared.faulty);
      await watcher.next(/This step is a literal/);
      // A watcher may miss a change made in the moment that it reports.
      await until(
        () => (project.write(shared.edited), resultOf(project) === shared.EDITED_RESULT),
        undefined,
        1000,
      );
      watcher.stop();
    });

    it("follows the options of package.json in watch mode", async () => {
      const project = projectWith({ "src/main.ts": `console.log(${THEN_PROBE});` });
      const watcher = project.start([...args, "--watch"]);
      await until(() => resultOf(project) === "compiled\n");
      const changed = { "package.json": { type, pipewright: { thenChains: false } } };
      await until(
        () => (project.write(changed), resultOf(project) === "untouched\n"),
        undefined,
        1000,
      );
      watcher.stop();
    });
  });
}

describe("a bundler plugin's options", () => {
  const build = (options, files) => {
    const script = shown("esbuild")["build.mjs"].replace("pipewright()", `pipewright(${options})`);
    const project = new Project({ "build.mjs": script, ...files }, packages);
    const built = project.run(["build.mjs"]);
    return built.status === 0 ? project.run(["out/main.js"]).output : built.output;
  };
  const files = {
    "src/main.ts": 'import "../node_modules/a.js"; 1 |> console.log(^^);',
    "node_modules/a.js": "2 |> console.log;",
  };

  it("choose the files and the language", () => {
    assert.equal(build('{ exclude: [], topicToken: "^^" }', files), "2\n1\n");
    assert.match(build('{ include: "lib/**", topicToken: "^^" }', files), /Unexpected ">"/);
  });

  it("are checked", () => {
    assert.match(build("{ include: 1 }", files), /Invalid include 1. It must be a glob/);
    assert.match(build("{ includes: [] }", files), /Unknown option "includes".*"include"/);
  });
});

describe("Next.js", () => {
  const next = packagesIn(
    "test/hosts",
    "next",
    "react",
    "react-dom",
    "typescript",
    "@types/react",
    "@types/node",
  );
  const page = `import { report } from "./report";
    export default function Page() {
      return [{ item: "cake", price: 5 }] |> report |> <p>{%.join(" x")}</p>;
    }`;

  for (const bundler of ["--turbopack", "--webpack"]) {
    it(`builds a page with ${bundler}`, () => {
      // Turbopack follows no link that leads out of its root.
      const config = `${shown("Next.js and other loader hosts")["next.config.js"]}module.exports.turbopack.root = "/";`;
      const project = new Project(
        {
          ...shared.files,
          "package.json": {},
          "next.config.js": config,
          "src/page.tsx": page,
          "pages/index.tsx": 'export { default } from "../src/page";',
        },
        next,
      );
      const { status, output } = project.run(
        ["node_modules/next/dist/bin/next", "build", bundler],
        { env: { NEXT_TELEMETRY_DISABLED: "1" } },
      );
      assert.equal(status, 0, output);
      assert.match(project.read(".next/server/pages/index.html"), /<p>CAKE x1<\/p>/);
    });
  }
});
