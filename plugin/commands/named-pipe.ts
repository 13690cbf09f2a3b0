import path from "node:path";
import { keyOf } from "../compiler/analyze/bindings";
import { readSource } from "../compiler/analyze/source";
import { isFunction, unwrap, type Node } from "../compiler/parse/nodes";
import { readText } from "../project/encoding";
import { isFile, realPathOf } from "../project/files";
import { settingsFor } from "../project/settings";
import { UsageError } from "../project/usage-error";

/** The module that `--pipe` names, whose `pipe` applies functions to a value. */
export class NamedPipe {
  readonly file: string;
  /** Undefined if it takes any number, or is declared elsewhere. */
  readonly mostSteps: number | undefined;
  readonly isExported: boolean;

  constructor(name: string) {
    if (!isFile(name)) throw new UsageError(`--pipe ${name}: no such file.`);
    this.file = realPathOf(name);
    const { nodes } = readSource(readText(this.file) ?? "", name, settingsFor(this.file));
    const declarations = nodes.filter(
      (node) => "id" in node && node.id && keyOf(node.id) === "pipe" && isAtTop(node),
    );
    const passesOn = nodes.some(
      (node) =>
        (node.type === "ExportAllDeclaration" && declarations.length === 0) ||
        (node.type === "ExportSpecifier" && keyOf(node.exported) === "pipe"),
    );
    if (declarations.length === 0 && !passesOn)
      throw new UsageError(`--pipe ${name}: this module has no \`pipe\`.`);
    this.isExported =
      passesOn || declarations.some((node) => statementOf(node).type === "ExportNamedDeclaration");
    this.mostSteps = mostStepsOf(declarations);
  }

  /** A declaration file counts as the module that it describes. */
  is(file: string): boolean {
    return stemOf(file).toLowerCase() === stemOf(this.file).toLowerCase();
  }

  /** Only a type checker can tell for a specifier that is not relative. */
  isImportedAs(specifier: string, importer: string): boolean {
    return specifier.startsWith(".") && this.is(path.resolve(importer, "..", specifier));
  }
}

export function stemOf(file: string): string {
  return path.resolve(file).replace(/(?:[\\/]index)?(?:(?:\.d)?\.[cm]?[jt]sx?)?$/, "");
}

function statementOf(node: Node): Node {
  return node.parent?.type === "Program" || !node.parent ? node : statementOf(node.parent);
}

function isAtTop(node: Node): boolean {
  const holder = node.type === "VariableDeclarator" ? node.parent?.parent : node.parent;
  return /^(?:Program|ExportNamedDeclaration)$/.test(holder?.type ?? "");
}

function mostStepsOf(declarations: Node[]): number | undefined {
  const overloads = declarations.filter(({ type }) => type === "TSDeclareFunction");
  const counts = (overloads.length > 0 ? overloads : declarations).map((node) => {
    const value = node.type === "VariableDeclarator" && node.init ? unwrap(node.init) : node;
    if (!isFunction(value) && value.type !== "TSDeclareFunction") return Infinity;
    const takesAny = value.params.length < 2 || value.params.at(-1)?.type === "RestElement";
    return takesAny && overloads.length < 2 ? Infinity : value.params.length - 1;
  });
  const most = Math.max(...counts);
  return Number.isFinite(most) ? most : undefined;
}
