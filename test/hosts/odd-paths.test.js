const assert = require("node:assert/strict");
const { fileURLToPath, pathToFileURL } = require("node:url");
const { filterOf } = require("../../dist/project/modules/filter");
const { Project, packagesIn } = require("../support/project");

describe("a source map, in folders with names that mean something in a URL", () => {
  const NAME = "C#/100%25 a?b/é.js";
  const sourcesOf = (project, map) =>
    JSON.parse(project.read(map)).sources.map((source) =>
      fileURLToPath(new URL(source, pathToFileURL(project.path(map)))),
    );

  it("leads to the source, from the CLI", () => {
    const project = new Project({ [NAME]: "1 |> console.log;" });
    project.cli([NAME, "-o", "out/a.js", "--source-map"]);
    assert.deepEqual(sourcesOf(project, "out/a.js.map"), [project.path(NAME)]);
  });

  for (const folder of [".", "test/hosts/old-bundlers"]) {
    it(`names a piped file as it names a plain one, from the esbuild in ${folder}`, () => {
      const build = `require("esbuild").build({ entryPoints: [${JSON.stringify(NAME)}], outfile: "out/a.js",
        sourcemap: true, plugins: [require("pipewright/esbuild")()] })`;
      const [plain, piped] = ["console.log(1);", "1 |> console.log;"].map((source) => {
        const project = new Project({ [NAME]: source }, packagesIn(folder, "esbuild"));
        assert.equal(project.run(["-e", build]).output, "");
        return JSON.parse(project.read("out/a.js.map")).sources[0];
      });
      assert.equal(piped, plain);
    });
  }
});

describe("a relative `include`, with the paths of Windows", () => {
  for (const [folder, project] of [
    ["\\\\server\\share\\app", "//server/share/app"],
    ["\\\\server\\share\\app", "\\\\?\\UNC\\server\\share\\app"],
    ["c:\\app", "C:/app"],
    ["C:\\app", "c:\\app"],
  ]) {
    it(`matches in ${project} from ${folder}`, () => {
      const { cwd } = process;
      process.cwd = () => folder;
      try {
        const isChosen = filterOf({ include: "src/**" });
        assert.deepEqual(
          [`${project}/src/a.ts`, `${project}/a.ts`].map((file) => isChosen(file)),
          [true, false],
        );
      } finally {
        process.cwd = cwd;
      }
    });
  }
});
