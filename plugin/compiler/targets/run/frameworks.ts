// What other compilers recognise by its shape or its name, and so what the output has to keep.
import { isMacro } from "../../analyze/macros";
import { isInFunction, type PipelineSite, type Site, type StepFacts } from "../../analyze/sites";
import { isFunction, isMember, isNullSafe, unwrap, type Node, type Step } from "../../parse/nodes";
import type { ParsedFile } from "../../parse/parse";
import { isStatementList } from "../../rewrite/temporaries";

const COMPONENT_NAME = /^[A-Z]/;
const COMPONENT_OR_HOOK_NAME = /^(?:use)?[A-Z]|^default$/;
const HOOK_CALL = /\buse[A-Z\d]|(?<!\.)\buse\(|\bReact\.use\(/;
const MODULE_LOOKUP = /\b(?:import|require)\b/;
const STYLE_LIBRARY = /styled|emotion/;

/** Whether a build would fail or go wrong if each of the site's values went through a variable. */
export function buildNeedsShape(site: Site, file: ParsedFile): boolean {
  if (site.kind === "chain") return false;
  const { head, steps } = site.node;
  // A bundler has to see the path in `"./a.js" |> import(%)`.
  const isPath = /^(?:StringLiteral|TemplateLiteral)$/.test(unwrap(head).type);
  const { start, end } = (steps[0] as Step).body;
  return (
    (isPath && MODULE_LOOKUP.test(file.source.slice(start, end))) ||
    macroStepOf(site, file) !== undefined ||
    [head, ...steps.map(({ body }) => body)].some((operand) => isNamedByItsPlace(operand, file))
  );
}

/** Whether React Compiler or Fast Refresh would then pass over a component. */
export function reactNeedsShape(site: Site, { source }: ParsedFile): boolean {
  if (site.kind === "chain") return false;
  const { node } = site;
  if (!isInFunction(node)) return /[a-z]/.test(componentNameOf(site) ?? "");
  return (
    (isInTryOfComponent(node) && isInComponent(node)) ||
    site.steps.some((facts) => capturesInHook(facts, source))
  );
}

/** Compilers such as Solid's take an expression in JSX apart, and run it later or many times. */
export function standsInJsx(site: Node): boolean {
  let node: Node | undefined = site;
  while (node && !isFunction(node) && !node.type.startsWith("JSX")) node = node.parent;
  return node !== undefined && !isFunction(node);
}

/** React allows no hook inside a function that we make. */
export function capturesInHook({ step, closures }: StepFacts, source: string): boolean {
  return (
    closures.length > 0 && HOOK_CALL.test(source.slice(step.start, step.end)) && isInFunction(step)
  );
}

/** React Compiler gives up on a component or a hook that has a comma operator or a loop in a `try`. */
export function isInTryOfComponent(site: Node): boolean {
  let isInTry = false;
  for (let node: Node | undefined = site; node; node = node.parent) {
    isInTry ||= node.type === "TryStatement";
    if (isInTry && isFunction(node) && COMPONENT_OR_HOOK_NAME.test(functionName(node))) return true;
  }
  return false;
}

/** In a function that React Compiler takes for a component or a hook, unlike an async `GET`. */
export function isInComponent(site: Node): boolean {
  for (let node: Node | undefined = site; node; node = node.parent) {
    if (isFunction(node) && !node.async && COMPONENT_OR_HOOK_NAME.test(functionName(node)))
      return true;
  }
  return false;
}

function functionName(node: Node): string {
  return ("id" in node && identifierName(node.id)) || nameOfPlace(node);
}

/**
 * The name of the component that the pipeline makes, if any. Fast Refresh follows a component from
 * one wrapper to the next only through names that start with a capital.
 */
export function componentNameOf({ node }: PipelineSite): string | undefined {
  const name = nameOfPlace(node).replace(/^default$/, "Default");
  const operands = [node.head, ...node.steps.flatMap(({ bare, body }) => (bare ? [] : body))];
  return COMPONENT_NAME.test(name) && operands.some(wrapsComponent) ? name : undefined;
}

function wrapsComponent(node: Node | undefined): boolean {
  if (!node) return false;
  const inner = unwrap(node);
  if (inner.type === "CallExpression") return wrapsComponent(inner.arguments[0]);
  return isFunction(inner) || COMPONENT_NAME.test(identifierName(inner));
}

/** The name of the nearest variable or property that the expression, or one around it, goes into. */
export function nameOfPlace(expression: Node): string {
  for (let node = expression.parent; node && !isStatementList(node); node = node.parent) {
    switch (node.type) {
      case "VariableDeclarator":
        return identifierName(node.id);
      case "AssignmentExpression":
        return identifierName(isMember(node.left) ? node.left.property : node.left);
      case "ObjectProperty":
      case "ClassProperty":
        return identifierName(node.key);
      case "ExportDefaultDeclaration":
        return "default";
    }
  }
  return "";
}

function identifierName(node: Node | null | undefined): string {
  return node?.type === "Identifier" ? node.name : "";
}

const styleMakersByFile = new WeakMap<ParsedFile, Set<string>>();

/** Such as ``styled.a`…` ``, which a plugin names after the nearest variable or property. */
export function isNamedByItsPlace(operand: Node, file: ParsedFile): boolean {
  const names = styleMakersByFile.get(file) ?? styleMakersIn(file);
  if (names.size === 0) return false;
  const makesStyle = (node: Node): boolean => {
    const inner = unwrap(node);
    if (inner.type === "TaggedTemplateExpression") return makesStyle(inner.tag);
    if (inner.type === "CallExpression") return [inner.callee, ...inner.arguments].some(makesStyle);
    return isMember(inner) ? makesStyle(inner.object) : names.has(identifierName(inner));
  };
  return makesStyle(operand);
}

function styleMakersIn(file: ParsedFile): Set<string> {
  const names = new Set(file.source.includes("styled") ? ["styled"] : []);
  for (const statement of file.program.body) {
    if (statement.type !== "ImportDeclaration") continue;
    const { source, specifiers } = statement;
    if (source.type !== "StringLiteral" || !STYLE_LIBRARY.test(source.value)) continue;
    for (const item of specifiers) if ("local" in item) names.add(identifierName(item.local));
  }
  styleMakersByFile.set(file, names);
  return names;
}

/**
 * The step that calls a macro of Vue or Svelte, if the steps before it can go inside its argument.
 * The call has to be the whole of what is assigned.
 */
export function macroStepOf(
  { steps, pins }: PipelineSite,
  file: ParsedFile,
): StepFacts | undefined {
  if (!file.hasLiveNames || pins.length > 0) return undefined;
  for (const facts of steps) {
    const { bare, body } = facts.step;
    if (isNullSafe(facts.step)) break;
    if (bare ? isMacro(body) : body.type === "CallExpression" && isMacro(body.callee)) return facts;
  }
  return undefined;
}
