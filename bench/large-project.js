// A project of 1,005 modules: four copies of RxJS's ES modules as `.ts`, and an entry point.
const fs = require("node:fs");
const path = require("node:path");
const { Project, filesIn, packagesIn } = require("../test/support/project");

const COPIES = ["a", "b", "c", "d"];
const ENTRY = "src/main.ts";

const PIPED = "value |> Math.abs |> Math.max(%, 2) |> %.toFixed(1) |> Number";
const BY_HAND = "Number(Math.max(Math.abs(value), 2).toFixed(1))";

// Imports name their extension, so that a runtime finds them as a bundler does.
const rxjs = Object.entries(filesIn("node_modules/rxjs/dist/esm"))
  .filter(([name]) => name.endsWith(".js"))
  .map(([name, text]) => ({
    name: name.replaceAll(path.sep, "/").replace(/js$/, "ts"),
    text: text.replace(/\/\/# sourceMappingURL.*/, "").replace(/(from '\.[^']*)'/g, "$1.ts'"),
  }))
  .sort((a, b) => (a.name < b.name ? -1 : 1));

/** Every other operator gets a function with one short pipeline: 236 modules in all. */
const extended = new Set(
  rxjs.filter(({ name }) => name.startsWith("internal/operators/")).filter((_, n) => n % 2 === 0),
);

/** What the entry point prints. */
const OUTPUT = `${3 * extended.size * COPIES.length}\n`;

function sources(body) {
  const files = {};
  const imports = [];
  for (const copy of COPIES) {
    for (const module of rxjs) {
      const extra = `export function measure(value: number): number {\n  return ${body};\n}\n`;
      files[`src/${copy}/${module.name}`] = module.text + (extended.has(module) ? extra : "");
      imports.push(`import * as m${imports.length} from "./${copy}/${module.name}";\n`);
    }
  }
  files[ENTRY] = `${imports.join("")}
const modules: { measure?: (value: number) => number }[] = [${imports.map((_, n) => `m${n}`)}];
console.log(modules.reduce((sum, module) => sum + (module.measure?.(-3) ?? 0), 0));
`;
  return files;
}

/** The project, with pipes or with the same calls nested by hand. `files` and `packages` are added. */
function largeProject({ pipes, files, packages }) {
  const project = new Project(
    {
      "package.json": { type: "module" },
      "tsconfig.json": { compilerOptions: { target: "es2022", module: "preserve" } },
      ...sources(pipes ? PIPED : BY_HAND),
      ...files,
    },
    packages,
  );
  fs.cpSync(packagesIn(".", "tslib").tslib, project.path("node_modules/tslib"), {
    recursive: true,
  });
  return project;
}

module.exports = { largeProject, ENTRY, OUTPUT };
