const assert = require("node:assert/strict");
const { createRequire } = require("node:module");
const babel = require("@babel/core");
const parser = require("@babel/parser");
const civet = require("@danielx/civet");
const esbuild = require("esbuild");
const { transform } = require("pipewright");
const { plainFiles, ordinaryFiles, denseFiles, denseCalls } = require("./inputs");
const { race, table } = require("./measure");

const HACK = { proposal: "hack", topicToken: "%" };
const BABELS_PLUGIN = ["@babel/plugin-proposal-pipeline-operator", HACK];

function babelWith(plugin, presets = []) {
  const shared = {
    configFile: false,
    babelrc: false,
    browserslistConfigFile: false,
    sourceMaps: true,
    plugins: [plugin],
    presets,
  };
  return ({ source, filename }) => babel.transformSync(source, { ...shared, filename }).code;
}

const ours = ({ source, filename }) => transform(source, { filename, sourceMap: true }).code;
const withCivet = ({ source, filename }) =>
  civet.compile(source, { filename, js: true, sync: true, sourceMap: true }).code;
const parse = ({ source }) =>
  parser.parse(source, { sourceType: "module", plugins: [["pipelineOperator", HACK]] });

/** What each compiled pipeline gives for one value. */
function resultsOf(compile, files, onlyAdded = false) {
  return files.flatMap((file) => {
    const module = { exports: {} };
    const { code } = esbuild.transformSync(
      compile(file).replace(onlyAdded ? /^[^]*(?=const add =)/ : /^/, ""),
      { format: "cjs" },
    );
    new Function("module", "exports", "require", code)(
      module,
      module.exports,
      createRequire(file.filename.replace("esm", "cjs")),
    );
    const names = Object.keys(module.exports).filter((name) => name.startsWith("piped"));
    return names.sort().map((name) => module.exports[name](3));
  });
}

const over = (files, work) => () => files.forEach(work);
const INPUTS = {
  [`${plainFiles.length} ordinary files`]: ordinaryFiles,
  "1,000 functions in one file": denseFiles,
};

/** Civet is another language. It refuses a few of RxJS's files, and misreads parts of others. */
function ratioToCivet(filesIn) {
  const isReadable = filesIn("civet").map((file) => {
    try {
      return withCivet(file) !== "";
    } catch {
      return false;
    }
  });
  const [files, civetFiles] = ["hack", "civet"].map((syntax) =>
    filesIn(syntax).filter((_, index) => isReadable[index]),
  );
  assert.deepEqual(resultsOf(withCivet, civetFiles, true), resultsOf(ours, files));
  const time = race({ civet: over(civetFiles, withCivet) }, { rounds: 1, warmUps: 0 });
  return time.civet / race({ ours: over(files, ours) }).ours;
}

function compareCompilers() {
  const inputs = { ...INPUTS, "the same, with every step a plain call": denseCalls };
  const rows = Object.entries(inputs).map(([title, filesIn]) => {
    const files = filesIn("hack");
    const babels = babelWith(BABELS_PLUGIN);
    const expected = resultsOf(ours, files);
    assert.equal(expected[0], 6);
    assert.deepEqual(resultsOf(babels, files), expected);

    const time = race(
      { ours: over(files, ours), babel: over(files, babels), parse: over(files, parse) },
      { rounds: 21, warmUps: 5 },
    );
    return [
      title,
      time.ours,
      time.babel / time.ours,
      ratioToCivet(filesIn),
      time.ours / time.parse,
      time.babel / time.parse,
    ];
  });
  table(
    "transform, with a source map",
    [
      "input",
      "ms",
      "Babel's plugin ÷ ours",
      "Civet ÷ ours",
      "ours ÷ parse",
      "Babel's plugin ÷ parse",
    ],
    rows,
  );
}

function compareUntouched() {
  const files = Array(20).fill(plainFiles).flat();
  const time = race({ ours: over(files, ours), parse: over(files, parse) });
  table("A file with nothing to rewrite", ["% of a parse"], [[(100 * time.ours) / time.parse]]);
}

function compareBabelBuilds() {
  const rows = Object.entries(INPUTS).flatMap(([title, filesIn]) =>
    [
      ["preset-env", ["@babel/preset-env"]],
      ["none", []],
    ].map(([name, presets]) => {
      const files = filesIn("hack");
      const [withOurs, withBabels] = [
        babelWith(["pipewright/babel", HACK], presets),
        babelWith(BABELS_PLUGIN, presets),
      ];
      assert.deepEqual(resultsOf(withOurs, files), resultsOf(withBabels, files));
      const time = race(
        { ours: over(files, withOurs), babel: over(files, withBabels) },
        { rounds: 21, warmUps: 3 },
      );
      return [title, name, time.ours, time.ours / time.babel];
    }),
  );
  table("A whole Babel build", ["input", "presets", "ms", "with ours ÷ with Babel's"], rows);
}

compareCompilers();
compareUntouched();
compareBabelBuilds();
