import { settingsFrom } from "../../compiler/options";
import { dialectsFor, isScriptFile } from "../../compiler/parse/dialects";
import { SourceFault } from "../../compiler/parse/fault";
import {
  forEachChild,
  isFunction,
  unwrap,
  type Node,
  type NodeOf,
} from "../../compiler/parse/nodes";
import { parse } from "../../compiler/parse/parse";
import type { Range } from "../../compiler/text/code";
import { Refusal } from "./refusal";

export type ObjectNode = NodeOf<"ObjectExpression">;

/** Functions that give back the config that they take, perhaps with more in it. */
const PASSES_CONFIG_ON = /^(?:define\w+|with[A-Z]\w*|createJestConfig)$/;
const MERGES_CONFIGS = /^merge(?:Config)?$/;

/** What can be known of a config without running it. JSON is read as a JavaScript expression. */
export class Tree {
  readonly isJson: boolean;
  readonly statements: Node[];
  readonly comments: Range[];
  private readonly nodes: Node[] = [];

  constructor(
    readonly text: string,
    filename: string,
  ) {
    this.isJson = !isScriptFile(filename);
    const source = this.isJson ? `(${text}\n)` : text;
    const shift = this.isJson ? 1 : 0;
    try {
      const { program, comments } = parse(
        source,
        settingsFrom({}, {}),
        dialectsFor(filename, source),
      );
      this.statements = program.body;
      this.comments = comments;
    } catch (error) {
      if (!(error instanceof SourceFault)) throw error;
      throw new Refusal(`it cannot be read (${error.message})`, error.offset - shift);
    }
    const collect = (node: Node): void => {
      node.start -= shift;
      node.end -= shift;
      this.nodes.push(node);
      forEachChild(node, collect);
    };
    this.statements.forEach(collect);
  }

  all<Type extends Node["type"]>(type: Type): NodeOf<Type>[] {
    return this.nodes.filter((node): node is NodeOf<Type> => node.type === type);
  }

  textOf({ start, end }: Range): string {
    return this.text.slice(start, end);
  }

  hasString(value: string): boolean {
    return this.all("StringLiteral").some((node) => node.value === value);
  }

  /** The value of the file: its default export, or all of it if it is JSON. */
  exported(): Node {
    for (const statement of this.statements) {
      if (statement.type === "ExportDefaultDeclaration") return statement.declaration;
      if (statement.type === "TSExportAssignment") return statement.expression;
      if (statement.type !== "ExpressionStatement") continue;
      const { expression } = statement;
      if (this.isJson) return expression;
      if (
        expression.type === "AssignmentExpression" &&
        this.textOf(expression.left) === "module.exports"
      )
        return expression.right;
    }
    throw new Refusal("it has no default export");
  }

  /** The expressions that `node` may stand for, past names, functions and conditions. */
  valuesOf(node: Node, seen: Node[] = []): Node[] {
    const value = unwrap(node);
    if (seen.includes(value)) throw new Refusal("this value refers to itself", value.start);
    let sources: Node[];
    if (value.type === "Identifier") sources = this.definitionOf(value.name);
    else if (value.type === "ConditionalExpression") sources = [value.consequent, value.alternate];
    else sources = isFunction(value) ? resultsOf(value) : [];
    if (sources.length === 0) return [value];
    return [...new Set(sources.flatMap((source) => this.valuesOf(source, [...seen, value])))];
  }

  /** Each object that `node` gives its tool as a config. */
  configsIn(node: Node): ObjectNode[] {
    const configs = this.valuesOf(node).flatMap((value) => {
      if (value.type === "ObjectExpression") return value;
      if (value.type === "ArrayExpression")
        return value.elements.flatMap((element) => (element ? this.configsIn(element) : []));
      const argument = value.type === "CallExpression" && configArgumentOf(value);
      if (!argument) throw new Refusal("this config is computed", value.start);
      return this.configsIn(argument);
    });
    return [...new Set(configs)];
  }

  /** The value under `key`, or nothing if the object surely has none. */
  valueAt(object: ObjectNode, key: string): Node | undefined {
    const assignment = this.all("AssignmentExpression").find(({ left }) => nameOf(left) === key);
    if (assignment) throw new Refusal(`\`${key}\` is assigned here`, assignment.start);
    for (const property of object.properties.toReversed()) {
      if (keyOf(property) === key)
        return property.type === "ObjectProperty" ? property.value : property;
      if (keyOf(property) === undefined)
        throw new Refusal(`\`${key}\` may come from here`, property.start);
    }
    return undefined;
  }

  /** The data that `node` spells out, or `undefined` if any of it is computed. */
  dataOf(node: Node): unknown {
    const [value, ...others] = this.valuesOf(node);
    if (others.length > 0) return undefined;
    if (value?.type === "StringLiteral" || value?.type === "BooleanLiteral") return value.value;
    if (value?.type !== "ObjectExpression") return undefined;
    const entries = value.properties.map((property) => [
      keyOf(property),
      property.type === "ObjectProperty" ? this.dataOf(property.value) : undefined,
    ]);
    return entries.flat().includes(undefined) ? undefined : Object.fromEntries(entries);
  }

  /** Scopes are not followed, so this gives up on a name that is bound or assigned twice. */
  private definitionOf(name: string): Node[] {
    const isNamed = (node: Node | null | undefined): boolean =>
      node?.type === "Identifier" && node.name === name;
    const definitions = this.nodes.flatMap((node) => {
      if (node.type === "VariableDeclarator") return isNamed(node.id) ? [node.init] : [];
      if (node.type === "AssignmentExpression") return isNamed(node.left) ? [null] : [];
      if (isFunction(node) && node.params.some(isNamed)) return [null];
      return node.type === "FunctionDeclaration" && isNamed(node.id) ? [node] : [];
    });
    return definitions.length === 1 && definitions[0] ? [definitions[0]] : [];
  }
}

/** The last name in `a` or `a.b`. */
export function nameOf(node: Node): string | undefined {
  if (node.type === "MemberExpression" && !node.computed) return nameOf(node.property);
  return node.type === "Identifier" ? node.name : undefined;
}

/** Nothing for a spread or a computed key. */
export function keyOf(property: Node): string | undefined {
  if (property.type !== "ObjectProperty" && property.type !== "ObjectMethod") return undefined;
  if (property.key.type === "StringLiteral") return property.key.value;
  return property.computed ? undefined : nameOf(property.key);
}

export function mergesConfigs(call: NodeOf<"CallExpression">): boolean {
  return MERGES_CONFIGS.test(nameOf(call.callee) ?? "");
}

function configArgumentOf(call: NodeOf<"CallExpression">): Node | undefined {
  if (mergesConfigs(call)) return call.arguments.at(-1);
  return PASSES_CONFIG_ON.test(nameOf(call.callee) ?? "") ? call.arguments[0] : undefined;
}

function resultsOf({ body }: { body: Node }): Node[] {
  if (body.type !== "BlockStatement") return [body];
  const results: Node[] = [];
  const visit = (node: Node): void => {
    if (node.type === "ReturnStatement" && node.argument) results.push(node.argument);
    else if (!isFunction(node)) forEachChild(node, visit);
  };
  visit(body);
  return results;
}
