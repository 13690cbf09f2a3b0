// Packs the extension, after a build of the package. It is put together in out/, because tsserver
// takes a plugin only from a node_modules folder.
const { execSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const esbuild = require("esbuild");
const { devDependencies, ...manifest } = require("./package.json");

const at = (...parts) => path.join(__dirname, ...parts);
const root = at("../..");
const [{ name: pluginName }] = manifest.contributes.typescriptServerPlugins;
const plugin = at("out/node_modules", pluginName);
const VSIX = at("pipewright.vsix");

// The source has only the types of our copy of Babel's parser.
const builtParser = {
  name: "built-parser",
  setup: (build) =>
    build.onResolve({ filter: /\/babel-parser$/ }, () => ({
      path: path.join(root, "dist/compiler/parse/babel-parser.js"),
    })),
};

/** Gives the files that went in. */
async function bundle(entry, outfile) {
  const { metafile } = await esbuild.build({
    entryPoints: [at("src", entry)],
    outfile,
    absWorkingDir: root,
    bundle: true,
    metafile: true,
    platform: "node",
    target: "node20",
    external: ["vscode"],
    plugins: [builtParser],
  });
  return Object.keys(metafile.inputs);
}

function licences(inputs) {
  const packages = inputs.flatMap((file) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []);
  const folders = new Set(["", "node_modules/@babel/parser", ...packages]);
  return [...folders].map((folder) => {
    const text = fs.readFileSync(path.join(root, folder, "LICENSE"), "utf8");
    return `${folder.replace(/.*node_modules\//, "") || "Pipewright"}\n\n${text}`;
  });
}

async function build() {
  fs.rmSync(at("out"), { recursive: true, force: true });
  // The compiler looks for helpers.d.ts from its project folder.
  const inputs = [
    ...(await bundle("extension.ts", at("out/extension.js"))),
    ...(await bundle("server-plugin.ts", path.join(plugin, "project/index.js"))),
  ];
  const helpers = "compiler/targets/check/helpers.d.ts";
  fs.cpSync(path.join(root, "dist", helpers), path.join(plugin, helpers));
  for (const name of ["pipes.json", "README.md"]) fs.cpSync(at(name), at("out", name));
  fs.writeFileSync(at("out/LICENSE"), licences(inputs).join("\n\n"));
  fs.writeFileSync(at("out/.vscodeignore"), "");

  const { version } = require("../../package.json");
  const describe = (folder, fields) =>
    fs.writeFileSync(path.join(folder, "package.json"), JSON.stringify({ ...fields, version }));
  describe(plugin, { name: pluginName, main: "project/index.js" });
  describe(at("out"), { ...manifest, dependencies: { [pluginName]: version } });

  if (!Object.keys(devDependencies).every((name) => fs.existsSync(at("node_modules", name)))) {
    execSync("npm ci --ignore-scripts --loglevel=error", { cwd: __dirname, stdio: "inherit" });
  }
  await require("@vscode/vsce").createVSIX({
    cwd: at("out"),
    packagePath: VSIX,
    useYarn: false,
    allowMissingRepository: true,
  });
}

module.exports = { build, VSIX };
if (require.main === module) build();
