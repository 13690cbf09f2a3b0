const fs = require("node:fs");
const path = require("node:path");
const { transform, PipewrightError } = require("pipewright");

const root = path.join(__dirname, "../../fixtures");

const folders = (parent) =>
  fs.readdirSync(parent, { withFileTypes: true }).flatMap((e) => (e.isDirectory() ? [e.name] : []));

function load(name) {
  const folder = path.join(root, name);
  const read = (file) => {
    const full = path.join(folder, file);
    return fs.existsSync(full) ? fs.readFileSync(full, "utf8") : undefined;
  };
  const filename = fs.readdirSync(folder).find((file) => file.startsWith("input."));
  const outputName = filename.replace("input", "output");
  const value = read("value.json");
  return {
    name,
    folder,
    filename,
    outputName,
    source: read(filename),
    options: JSON.parse(read("options.json") ?? "{}"),
    output: read(outputName),
    error: read("error.txt"),
    value: value && JSON.parse(value),
    runs: value !== undefined,
    isTyped: /\.tsx?$/.test(filename),
    isFlow: read(filename).includes("@flow"),
    isScript: filename.endsWith(".cjs"),
  };
}

/** `types` is for the type checker and `project` for the bundlers; they have another form. */
const fixtures = folders(root)
  .filter((topic) => topic !== "types" && topic !== "project")
  .flatMap((topic) => folders(path.join(root, topic)).map((name) => load(`${topic}/${name}`)));

/** What the compiler gives today, in the form of the golden files. */
function compileFixture({ source, filename, options }) {
  try {
    return { output: transform(source, { ...options, filename }).code, error: undefined };
  } catch (error) {
    if (!(error instanceof PipewrightError)) throw error;
    return { output: undefined, error: `${error.message}\n` };
  }
}

module.exports = { fixtures, validFixtures: fixtures.filter((f) => !f.error), compileFixture };
