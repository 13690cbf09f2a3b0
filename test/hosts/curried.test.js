// The examples in fp-ts's documentation, written as pipelines in both of the ways that people come to them.
const assert = require("node:assert/strict");
const ts = require("typescript");
const { Project, filesIn, packagesIn } = require("../support/project");

const EXAMPLE = /@example\n([^]*?)(?=\n\s*\* @(?:since|category|deprecated)|\*\/)/g;

const parse = (text) => ts.createSourceFile("a.ts", text, ts.ScriptTarget.Latest);

function examples() {
  const declarations = Object.entries(filesIn("node_modules/fp-ts/lib")).filter(([name]) =>
    name.endsWith(".d.ts"),
  );
  return declarations
    .flatMap(([, text]) =>
      [...text.matchAll(EXAMPLE)].map(([, body]) => body.replace(/^ *\*/gm, "")),
    )
    .map((code) =>
      /import.*assert/.test(code) ? code : `import * as assert from "assert";${code}`,
    )
    .filter((code) => parse(code).parseDiagnostics.length === 0);
}

/** Each gives the head and the steps of a call, if it is to become a pipeline. */
const fromPipe = ({ expression, arguments: parts }) =>
  expression.text === "pipe" && parts.length > 1 && parts;
const fromCall = ({ expression, arguments: parts }) =>
  ts.isCallExpression(expression) && parts.length === 1 && [parts[0], expression];

function converted(code, partsOf) {
  const file = parse(code);
  let count = 0;
  const write = (node) => {
    const parts = ts.isCallExpression(node) && !node.typeArguments && partsOf(node);
    if (parts) {
      count++;
      const operand = (part) =>
        ts.isArrowFunction(part) || ts.isConditionalExpression(part)
          ? `(${write(part)})`
          : write(part);
      return `(${parts.map(operand).join(" |> ")})`;
    }
    let position = node.getStart(file);
    let text = "";
    node.forEachChild((child) => {
      text += code.slice(position, child.getStart(file)) + write(child);
      position = child.end;
    });
    // A statement may now start with a parenthesis, and fp-ts writes no semicolons.
    return (ts.isExpressionStatement(node) ? ";" : "") + text + code.slice(position, node.end);
  };
  return { text: write(file), count };
}

function check(partsOf) {
  const results = examples().map((code) => converted(code, partsOf));
  const compilerOptions = {
    strict: true,
    module: "preserve",
    lib: ["es2022"],
    types: ["node"],
    skipLibCheck: true,
  };
  const project = new Project(
    {
      ...Object.fromEntries(results.map(({ text }, index) => [`${index}.ts`, text])),
      "tsconfig.json": { compilerOptions },
    },
    {
      ...packagesIn(".", "fp-ts", "@types/node"),
      typescript: packagesIn("test/hosts", "typescript-7")["typescript-7"],
    },
  );
  const { output } = project.cli(["check"]);
  const pipelines = results.reduce((sum, { count }) => sum + count, 0);
  return { pipelines, output, errors: output.match(/error TS\d+/g) ?? [] };
}

describe("curried steps in the examples of fp-ts", () => {
  it("get no error where they come from pipe()", () => {
    const { pipelines, output } = check(fromPipe);
    assert.ok(pipelines > 200, `${pipelines} pipelines`);
    assert.equal(output, "");
  });

  it("get under 1 false error in 100 where they come from make(1)(x)", () => {
    const { pipelines, output, errors } = check(fromCall);
    assert.ok(pipelines > 300, `${pipelines} pipelines`);
    // A syntax error would hide all the others.
    assert.doesNotMatch(output, /error TS(?:1\d{3}|99001):/);
    assert.ok(errors.length < pipelines / 100, output);
  });
});
