const assert = require("node:assert/strict");
const { fixtures } = require("./fixtures");
const { runCommonJs } = require("./run");

/** Runs every fixture through one release of Babel, whose packages `load` finds. */
module.exports = function testFixturesWithBabel(load) {
  const babel = load("@babel/core");

  function configFor({ filename, options, isTyped, isFlow, isScript, source }) {
    const version = /\(@\w/.test(source) ? "legacy" : "2023-11";
    return {
      filename,
      configFile: false,
      sourceType: isScript ? "script" : "module",
      targets: { node: "20" },
      plugins: [
        [require.resolve("pipewright/babel"), options],
        ...(isTyped ? [[load.resolve("@babel/plugin-proposal-decorators"), { version }]] : []),
      ],
      presets: [
        [load.resolve("@babel/preset-env"), { modules: isScript ? false : "commonjs" }],
        ...(filename.endsWith(".ts")
          ? []
          : [
              [
                load.resolve("@babel/preset-react"),
                { runtime: "classic", pragma: "h", development: false },
              ],
            ]),
        load.resolve(isFlow ? "@babel/preset-flow" : "@babel/preset-typescript"),
      ],
    };
  }

  describe(`fixtures through Babel ${parseInt(babel.version)}`, () => {
    for (const fixture of fixtures) {
      it(fixture.name, async () => {
        const build = () => babel.transformSync(fixture.source, configFor(fixture)).code;
        if (fixture.error) {
          const [, line, column, reason] = fixture.error.match(/:(\d+):(\d+): (.*)/);
          assert.throws(build, (error) => {
            assert.deepEqual([error.loc.line, error.loc.column + 1], [+line, +column]);
            return error.message.includes(reason);
          });
        } else if (fixture.runs) {
          assert.deepEqual(await runCommonJs(build()), fixture.value);
        } else {
          assert.doesNotMatch(build(), /\|>/);
        }
      });
    }
  });
};
