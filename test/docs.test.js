const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const babel = require("@babel/core");
const { transform } = require("pipewright");
const { blocksIn, pages } = require("./support/docs");
const { Project, filesIn, packagesIn, root } = require("./support/project");

const CLAIM = /^(.*); \/\/ => (.*)$/gm;

describe("the docs", () => {
  for (const page of Object.keys(pages)) {
    const examples = blocksIn(page).filter(({ text }) => text.includes("// =>"));
    for (const { heading, text } of examples) {
      it(`${page}: ${heading}`, () => {
        const source = `import assert from "node:assert/strict";\n${text.replace(CLAIM, "assert.deepEqual(($1), ($2));")}`;
        assert.ok(!source.includes("// =>"), "each claim follows a statement of one line");
        const project = new Project(
          { "example.mjs": transform(source).code },
          packagesIn(".", "lodash", "rxjs"),
        );
        const { status, output } = project.run(["example.mjs"]);
        assert.equal(status, 0, output);
      });
    }

    it(`${page} links to files and headings that exist`, () => {
      const folder = path.join(root, page === "README.md" ? "" : "docs");
      for (const [link, file, anchor] of pages[page].matchAll(/\]\((?!http)([^)#]*)#?([^)]*)\)/g)) {
        const target = fs.readFileSync(path.join(folder, file || page), "utf8");
        const headings = target.match(/(?<=^#+ ).*/gm) ?? [];
        const anchors = headings.map((title) =>
          title
            .toLowerCase()
            .replace(/[^\w -]/g, "")
            .replaceAll(" ", "-"),
        );
        assert.ok(!anchor || anchors.includes(anchor), link);
      }
    });
  }

  it("shows the real output in the README", () => {
    const [input, output] = blocksIn("README.md");
    assert.equal(transform(input.text, { filename: "a.ts" }).code, output.text);
  });

  it("shows the real trace in the README", () => {
    const trace = blocksIn("README.md").find(({ text }) => text.startsWith("examples/"));
    const project = new Project({ "examples/tags.ts": filesIn("examples")["tags.ts"] });
    assert.equal(project.cli(["run", "--trace", "examples/tags.ts"]).stderr, trace.text);
  });
});

describe("the examples", () => {
  const OUTPUTS = {
    "orders.ts": "All paid orders: €165.00\nFrom €100: €120.00\n",
    "tags.ts": '["css","js","ts"]\n',
    "settings.js": '{"port":1024,"hosts":["a","b"],"name":"shop"}\n',
  };
  const project = new Project();

  for (const [name, expected] of Object.entries(OUTPUTS)) {
    it(`${name} runs, directly and through the repository's babel.config.js`, () => {
      const file = path.join(root, "examples", name);
      assert.equal(project.cli(["run", file]).output, expected);
      assert.equal(
        project.run(["-e", babel.transformFileSync(file, { cwd: root }).code]).output,
        expected,
      );
    });
  }

  it("pass the type check", () => {
    const { status, output } = project.cli(["check", "-p", path.join(root, "examples")]);
    assert.deepEqual([status, output], [0, ""]);
  });
});
