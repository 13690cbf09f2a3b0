import { Bindings, keyOf } from "../../compiler/analyze/bindings";
import { textOf, type Source } from "../../compiler/analyze/source";
import type { Node, NodeOf } from "../../compiler/parse/nodes";
import { range } from "../../compiler/text/code";
import {
  MOST_OWN_STEPS,
  SUMMARIES,
  typedHelper,
  untypedHelper,
  type HelperKind,
} from "./helper-functions";
import type { Layout, Replacement } from "./layout";
import { importPathOf } from "./libraries";
import { Variables } from "./variables";

const KINDS = Object.keys(SUMMARIES) as HelperKind[];
const LIBRARY_PIPE =
  /^(?:effect(?:\/Function)?|fp-ts(?:\/lib|\/es6)?\/(?:function|pipeable))\/pipe$/;
const HAS_A_PIPE = /^(?:effect|fp-ts)(?:\/|$)/;
const MOST_LIBRARY_STEPS = 19;

/** The functions that the ejected code of one file calls: which it has, and which must be added. */
export class Helpers {
  readonly names: Record<HelperKind, string>;
  /** How many steps one call of `pipe` may have. */
  readonly mostSteps: number;
  readonly hasLibraryPipe: boolean;
  private readonly missing = new Set<HelperKind>();
  private used = new Set<HelperKind>();
  private steps = 1;

  constructor(
    file: Source,
    readonly isTypeScript: boolean,
  ) {
    const variables = new Variables(file);
    const imported = importedPipe(file, variables);
    const names = KINDS.map((kind) => {
      const present =
        (kind === "pipe" && imported) || keyOf(addedBefore(file, kind)[0]?.id ?? file.program);
      if (!present) this.missing.add(kind);
      return [kind, present || variables.claim(kind, file.program)];
    });
    this.names = Object.fromEntries(names) as Record<HelperKind, string>;

    const ownSteps = addedBefore(file, "pipe").map(({ params }) => params.length - 1);
    const canImport = this.missing.has("pipe") && libraryImports(file).length > 0;
    this.hasLibraryPipe = imported !== undefined || canImport;
    if (this.hasLibraryPipe) this.mostSteps = MOST_LIBRARY_STEPS;
    else if (ownSteps.length > 0) this.mostSteps = Math.max(...ownSteps);
    else this.mostSteps = isTypeScript ? MOST_OWN_STEPS : 1;
  }

  /** Gives the name to call. */
  use(kind: HelperKind, steps = 1): string {
    this.used.add(kind);
    this.steps = Math.max(this.steps, steps);
    return this.names[kind];
  }

  /** Whether an earlier run put the expression there, before a `?.then`. */
  gaveThenTo(node: Node): boolean {
    return node.type === "CallExpression" && keyOf(node.callee) === this.names.withThen;
  }

  uses(kind: HelperKind): boolean {
    return this.used.has(kind);
  }

  /** Forgets what `attempt` used, unless it gives something. */
  onlyIf<Result>(attempt: () => Result | undefined): Result | undefined {
    const { used, steps } = this;
    this.used = new Set(used);
    const result = attempt();
    if (result === undefined) Object.assign(this, { used, steps });
    return result;
  }

  /** The edits that import or declare what was used and is missing. */
  additions(file: Source, layout: Layout): Replacement[] {
    const kinds = KINDS.filter((kind) => this.used.has(kind) && this.missing.has(kind));
    const importsPipe = this.hasLibraryPipe && kinds.includes("pipe");
    const edits = importsPipe ? [pipeImport(this.names.pipe, file, layout)] : [];
    const functions = kinds
      .filter((kind) => kind !== "pipe" || !importsPipe)
      .map((kind) => {
        const name = this.names[kind];
        const text = this.isTypeScript
          ? typedHelper(kind, name, this.steps)
          : untypedHelper(kind, name);
        return file.names.isLocal("Reflect") ? text.replace("Reflect", "globalThis.Reflect") : text;
      });
    if (functions.length === 0) return edits;
    const { length } = file.source;
    const lead = file.source.endsWith("\n") ? "\n" : "\n\n";
    const text = layout.restyled(`${lead}${functions.join("\n\n")}\n`);
    return [...edits, { start: length, end: length, text }];
  }
}

/** The signatures of a function that an earlier run added. */
function addedBefore(
  file: Source,
  kind: HelperKind,
): NodeOf<"FunctionDeclaration" | "TSDeclareFunction">[] {
  const offset = file.source.indexOf(SUMMARIES[kind]);
  if (offset < 0) return [];
  const functions = file.program.body.filter(
    (node) => node.type === "FunctionDeclaration" || node.type === "TSDeclareFunction",
  );
  const nameOf = ({ id }: { id?: Node | null }): string | undefined => keyOf(id ?? file.program);
  const first = file.program.body.find(({ start }) => start > offset);
  return functions.filter((node) => first && "id" in first && nameOf(node) === nameOf(first));
}

/** The name of Effect's or fp-ts's `pipe`, if it means that all over the file. */
function importedPipe(file: Source, variables: Variables): string | undefined {
  const bindings = new Bindings(file);
  const isPipe = (node: Node): boolean => LIBRARY_PIPE.test(importPathOf(node, bindings));
  const imported = libraryImports(file)
    .flatMap(({ specifiers }) => specifiers)
    .flatMap((specifier) => ("local" in specifier && keyOf(specifier.local)) || []);
  // It may also come from `require`.
  return [...imported, "pipe"].find((name) => {
    const uses = variables.usesOf(name);
    return uses.length > 0 && uses.every(isPipe);
  });
}

function libraryImports(file: Source): NodeOf<"ImportDeclaration">[] {
  return file.program.body
    .filter((node) => node.type === "ImportDeclaration")
    .filter(
      ({ source, importKind }) => importKind !== "type" && HAS_A_PIPE.test(keyOf(source) ?? ""),
    );
}

function pipeImport(name: string, file: Source, layout: Layout): Replacement {
  const specifier = name === "pipe" ? name : `pipe as ${name}`;
  const declarations = libraryImports(file);
  for (const { source, specifiers } of declarations) {
    const last = specifiers.at(-1);
    const module = keyOf(source)?.replace(/\.js$/, "");
    if (last?.type !== "ImportSpecifier" || !LIBRARY_PIPE.test(`${module}/pipe`)) continue;
    const isOnOwnLine = /\n\s*$/.test(file.source.slice(0, last.start));
    return layout.place(range(last.end, last.end), `,${isOnOwnLine ? "\n" : " "}${specifier}`);
  }
  const [first] = declarations as [NodeOf<"ImportDeclaration">];
  const quote = textOf(file, first.source).charAt(0);
  const module = moduleWithPipe(keyOf(first.source) as string);
  const declaration = layout.statement(`import { ${specifier} } from ${quote}${module}${quote}`);
  const lineEnd =
    first.end + (/^[ \t]*(?:\/\/.*)?/.exec(file.source.slice(first.end))?.[0].length ?? 0);
  return layout.place(range(lineEnd, lineEnd), `\n${declaration}`);
}

/** Written as the file writes `neighbour`, another module of the same library. */
function moduleWithPipe(neighbour: string): string {
  if (neighbour.startsWith("effect")) return "effect/Function";
  return neighbour === "fp-ts"
    ? "fp-ts/lib/function.js"
    : neighbour.replace(/\w+(?=(?:\.js)?$)/, "function");
}
