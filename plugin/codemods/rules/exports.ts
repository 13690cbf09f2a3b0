// Neither command may change the type of an export, which other packages read. The `.d.ts` tells.
import { keyOf } from "../../compiler/analyze/bindings";
import { forEachTarget } from "../../compiler/analyze/names";
import { readSource } from "../../compiler/analyze/source";
import { PipewrightError } from "../../compiler/errors";
import { settingsFrom } from "../../compiler/options";
import type { Node } from "../../compiler/parse/nodes";
import { Trees } from "../guard/trees";

export interface ChangedExport {
  /** Of the statement that declares it, or else 0. */
  offset: number;
  message: string;
}

/** TypeScript 5 and 6 order a union, and the keys mapped from one, by when they first met its members. */
class TreesOfTypes extends Trees {
  protected override measure(node: Node): number {
    const numbersOf = (nodes: Node[]): number[] => nodes.map((one) => this.numberOf(one));
    if (node.type === "TSUnionType") return this.compose(node.type, numbersOf(node.types).sort());
    if (node.type !== "TSTypeLiteral") return super.measure(node);
    // The order of overloads counts.
    const properties = node.members.filter(({ type }) => type === "TSPropertySignature");
    const others = node.members.filter((member) => !properties.includes(member));
    return this.compose(node.type, numbersOf(properties).sort(), numbersOf(others));
  }
}

/** `statements` are those of the file that the two declaration texts are of. */
export function changedExports(
  before: string | undefined,
  after: string | undefined,
  statements: () => readonly Node[],
): ChangedExport[] {
  if (before === undefined || before === after) return [];
  const trees = new TreesOfTypes();
  const [old, now] = [before, after].map((text) => shapesIn(text, trees));
  if (!old || !now) return [{ offset: 0, message: "the declarations of this file would change" }];
  const changed = [...old.keys()].filter((name) => old.get(name) !== now.get(name));
  const declaring = changed.length > 0 ? statements() : [];
  return changed.map((name) => ({
    offset: declaring.findLast((statement) => valueNamesOf(statement).includes(name))?.start ?? 0,
    message: `the type of \`${name.replace(/^_default$/, "default")}\` would change`,
  }));
}

function shapesIn(text: string | undefined, trees: Trees): Map<string, string> | undefined {
  if (text === undefined) return undefined;
  const shapes = new Map<string, string>();
  try {
    for (const statement of readSource(text, "a.d.ts", settingsFrom({}, {})).program.body) {
      for (const [name, node] of valuesOf(statement)) {
        shapes.set(name, `${shapes.get(name) ?? ""} ${trees.numberOf(node)}`);
      }
    }
  } catch (error) {
    if (error instanceof PipewrightError) return undefined;
    throw error;
  }
  return shapes;
}

function valueNamesOf(statement: Node): string[] {
  return valuesOf(statement).map(([name]) => name);
}

/** The declarations in a statement whose types may be inferred. */
function valuesOf(statement: Node): [string, Node][] {
  const node = ("declaration" in statement && statement.declaration) || statement;
  if (node.type === "VariableDeclaration") {
    const values: [string, Node][] = [];
    for (const declarator of node.declarations) {
      forEachTarget(declarator, (id) => values.push([keyOf(id) ?? "", declarator]));
    }
    return values;
  }
  if (/^TS(?:Interface|TypeAlias)/.test(node.type)) return [];
  const name = "id" in node && node.id ? keyOf(node.id) : undefined;
  const isDefault = /^(?:ExportDefault|TSExportAssignment)/.test(statement.type);
  return name !== undefined || isDefault ? [[name ?? "_default", node]] : [];
}
