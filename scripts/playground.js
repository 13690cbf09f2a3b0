// Builds playground/build, and serves the page unless it is given --build.
const fs = require("node:fs");
const path = require("node:path");
const esbuild = require("esbuild");

const root = path.join(__dirname, "..");
const read = (file) => fs.readFileSync(path.join(root, file), "utf8");

const COMMON = { absWorkingDir: root, bundle: true, minify: true, target: "es2022" };

/** The examples of the repository, then the recipes, with each claim made into a log. */
function examples() {
  const sections = read("docs/recipes.md").matchAll(/^## (.*)$[^]*?^```[jt]s\n([^]*?)^```$/gm);
  const recipes = [...sections].map(([, title, code]) => [
    title,
    code.replace(/^(.*); \/\/ =>/gm, "console.log($1); // =>"),
  ]);
  return Object.fromEntries([
    ["A first look", read("examples/tags.ts")],
    ["A report on orders", read("examples/orders.ts")],
    ...recipes,
  ]);
}

async function main() {
  const worker = await esbuild.build({
    ...COMMON,
    entryPoints: ["playground/src/worker.ts"],
    write: false,
  });
  const context = await esbuild.context({
    ...COMMON,
    entryPoints: ["playground/src/page.ts"],
    outdir: "playground/build",
    define: {
      EXAMPLES: JSON.stringify(examples()),
      WORKER_SOURCE: JSON.stringify(worker.outputFiles[0].text),
    },
  });
  await context.rebuild();
  if (process.argv.includes("--build")) return context.dispose();
  const servedir = path.join(root, "playground");
  const { port } = await context.serve({ servedir, host: "127.0.0.1" });
  console.log(`The playground is at http://127.0.0.1:${port}/`);
}

main();
