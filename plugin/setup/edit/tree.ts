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
const PASSES_CONFIG_ON = /^(?:define\w+|with[A-Z]\w*|createJestConfig|getViteConfig)$/;
const MERGES_CONFIGS = /^merge(?:Config)?$/;
const ONLY_READS = /^console\.|^Object\.freeze$|\b(?:build|buildSync|context)$/;
const ONE_BINDING =
  /^import\s+(?:\*\s*as\s+)?([\w$]+)\s+from\b|^(?:const|let|var|import)\s+([\w$]+)\s*=\s*require\([^()]*\)(?:\.default)?;?$/;

/** What can be known of a config without running it. JSON is read as a JavaScript expression. */
export class Tree {
  readonly isJson: boolean;
  readonly statements: Node[];
  readonly comments: Range[];
  private readonly nodes: Node[] = [];
  private readonly parents = new Map<Node, Node>();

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
      forEachChild(node, (child) => {
        this.parents.set(child, node);
        collect(child);
      });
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
    return this.strings(value).length > 0;
  }

  strings(value: string): Node[] {
    return this.all("StringLiteral").filter((node) => node.value === value);
  }

  /** The nodes that hold `node`, nearest first. */
  around(node: Node): Node[] {
    const parent = this.parents.get(node);
    return parent ? [parent, ...this.around(parent)] : [];
  }

  /** The statement that binds a module, or its default export, to one name and does nothing else. */
  importOf(specifier: string): { name: string; statement: Node } | undefined {
    for (const string of this.strings(specifier)) {
      const statement = this.around(string).at(-1);
      const found = statement && ONE_BINDING.exec(this.textOf(statement));
      const name = found?.[1] ?? found?.[2];
      if (statement && name) return { name, statement };
    }
    return undefined;
  }

  /** Where a name stands, other than as a key or in the statement that imports it. */
  usesOf(name: string): Node[] {
    return this.all("Identifier").filter((node) => {
      if (node.name !== name) return false;
      const around = this.around(node);
      const [parent] = around;
      if (parent?.type === "MemberExpression") return parent.computed || parent.object === node;
      if (parent?.type === "ObjectProperty" && parent.value !== node) return parent.computed;
      return !ONE_BINDING.test(this.textOf(around.at(-1) ?? node));
    });
  }

  /** Where the file uses a module: through the name that it gave it, or else where it loads it. */
  placesUsing(specifier: string): Node[] {
    const name = this.importOf(specifier)?.name;
    return name === undefined ? this.strings(specifier) : this.usesOf(name);
  }

  isUsing(specifier: string): boolean {
    return this.placesUsing(specifier).length > 0;
  }

  /** Whether one of `targets` stands in `node`, or in the definition of a name that does. */
  reaches(node: Node, targets: Node[], seen = new Set<Node>()): boolean {
    if (seen.has(node)) return false;
    seen.add(node);
    const isInside = ({ start, end }: Node): boolean => node.start <= start && end <= node.end;
    return (
      targets.some(isInside) ||
      this.all("Identifier")
        .filter(isInside)
        .flatMap(({ name }) => this.definitionOf(name))
        .some((definition) => this.reaches(definition, targets, seen))
    );
  }

  /** Nothing where `read` cannot tell. */
  unlessRefused<Result>(read: () => Result): Result | undefined {
    try {
      return read();
    } catch (error) {
      if (error instanceof Refusal) return undefined;
      throw error;
    }
  }

  /** The value of the file: its default export, or all of it if it is JSON. */
  exported(): Node {
    for (const statement of this.statements) {
      if (statement.type === "ExportDefaultDeclaration") return statement.declaration;
      if (statement.type === "TSExportAssignment") return statement.expression;
      if (statement.type === "ExportNamedDeclaration" && !statement.source) {
        for (const specifier of statement.specifiers) {
          if (
            specifier.type === "ExportSpecifier" &&
            /^["']?default["']?$/.test(this.textOf(specifier.exported))
          )
            return specifier.local;
        }
      }
      if (statement.type !== "ExpressionStatement") continue;
      const { expression } = statement;
      if (this.isJson) return expression;
      if (
        expression.type === "AssignmentExpression" &&
        /^(?:module\.exports|(?:module\.)?exports\.default)$/.test(this.textOf(expression.left))
      )
        return expression.right;
    }
    throw new Refusal("it has no default export");
  }

  /** The same, as an expression that a call can be put around. */
  exportedExpression(): Node {
    const node = this.exported();
    const isNamedOnly = this.around(node)[0]?.type === "ExportSpecifier";
    // Inside a call, a function's name is no longer known to the rest of the file.
    const isUsedByName =
      node.type === "FunctionDeclaration" &&
      node.id &&
      this.usesOf(this.textOf(node.id)).length > 1;
    if (isNamedOnly || isUsedByName)
      throw new Refusal("no call can be put around this export", node.start);
    return node;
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
    const call = this.all("CallExpression").find((one) => this.mayChange(one, object, key));
    if (call) throw new Refusal(`\`${key}\` may be changed here`, call.start);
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

  /** Whether a call is given `object` by its name, in order to change it. */
  private mayChange(call: NodeOf<"CallExpression">, object: Node, key: string): boolean {
    const isObject = (node: Node): boolean =>
      unwrap(node).type === "Identifier" &&
      (this.unlessRefused(() => this.configsIn(node)) ?? []).some((one) => one === object);
    const callee = this.textOf(call.callee);
    if (callee === "Object.assign") {
      const lacksKey = (source: Node): boolean =>
        source.type === "ObjectExpression" &&
        source.properties.every((property) => (keyOf(property) ?? key) !== key);
      const [target, ...sources] = call.arguments;
      return !!target && isObject(target) && !sources.every(lacksKey);
    }
    const isForEffect = this.around(call)[0]?.type === "ExpressionStatement";
    return isForEffect && !ONLY_READS.test(callee) && call.arguments.some(isObject);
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

/** The last name in `a`, `a.b` or `a["b"]`. */
export function nameOf(node: Node): string | undefined {
  if (node.type === "MemberExpression" && node.property.type === "StringLiteral")
    return node.property.value;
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
