import { Bindings, keyOf } from "../../compiler/analyze/bindings";
import { textOf, type Source } from "../../compiler/analyze/source";
import type { Node, NodeOf } from "../../compiler/parse/nodes";
import { isPipeModule, packageOf } from "../rules/libraries";
import { isAtTopLevel } from "../rules/script";
import type { Conventions } from "./conventions";
import {
  HELPERS_MODULE,
  MOST_OWN_STEPS,
  SUMMARIES,
  typedHelper,
  untypedHelper,
  type HelperKind,
} from "./helper-functions";
import { Importer, importsOf, isEmptyExport, libraryPipeAmong, specifierOf } from "./imports";
import type { Layout, Replacement } from "./layout";
import { Variables } from "./variables";

const KINDS = Object.keys(SUMMARIES) as HelperKind[];
const MOST_LIBRARY_STEPS = 19;

/** The functions that the ejected code of one file calls: which it has, and which must be added. */
export class Helpers {
  readonly names: Record<HelperKind, string>;
  /** How many steps one call of `pipe` may have. */
  readonly mostSteps: number;
  /** `pipe` is that of a library or of the project, and no helper of ours. */
  readonly hasProjectPipe: boolean;
  /** The file itself shows that it is written with that `pipe`. */
  readonly isPipeUsual: boolean;
  private readonly pipeModule: string | undefined;
  private readonly missing = new Set<HelperKind>();
  private used = new Set<HelperKind>();
  private steps = 1;

  constructor(
    file: Source,
    readonly isTypeScript: boolean,
    private readonly conventions: Conventions = {},
  ) {
    const { ownPipe, libraryPipe, wordsAround = [] } = conventions;
    const bindings = new Bindings(file);
    const variables = new Variables(file, bindings, [...wordsAround]);
    const imported = (name: string, isModule: (specifier: string) => boolean): string | undefined =>
      importedName(name, isModule, file, bindings, variables);
    const isOwn = (specifier: string): boolean => specifier === ownPipe?.specifier;
    const own =
      ownPipe &&
      (imported("pipe", isOwn) ??
        (ownPipe.specifier ? undefined : declaredPipe(file, bindings, variables)));
    const present = own ?? imported("pipe", isPipeModule);
    const names = KINDS.map((kind) => {
      const name =
        (kind === "pipe" && present) ||
        imported(kind, (specifier) => specifier.includes(HELPERS_MODULE)) ||
        keyOf(addedBefore(file, kind)[0]?.id ?? file.program);
      if (!name) this.missing.add(kind);
      return [kind, name || variables.claim([kind], file.program)];
    });
    this.names = Object.fromEntries(names) as Record<HelperKind, string>;

    const specifiers = importsOf(file).map(specifierOf);
    const hasLibrary = specifiers.some((one) => /^(?:effect|fp-ts)$/.test(packageOf(one)));
    const canImport =
      this.missing.has("pipe") && (isModule(file) || conventions.wordsAround !== undefined);
    this.pipeModule = canImport
      ? (ownPipe?.specifier ??
        libraryPipeAmong(specifiers) ??
        libraryPipe ??
        (hasLibrary ? "fp-ts/lib/function.js" : undefined))
      : undefined;
    this.hasProjectPipe = (present ?? this.pipeModule) !== undefined;
    const showsIt =
      hasLibrary ||
      specifiers.some(isOwn) ||
      ownPipe?.isUsual ||
      file.program.body.some(isEmptyExport);
    this.isPipeUsual = present !== undefined || (this.hasProjectPipe && showsIt);

    const ownSteps = addedBefore(file, "pipe").map(({ params }) => params.length - 1);
    const isOwnPipe =
      own !== undefined || (this.pipeModule !== undefined && isOwn(this.pipeModule));
    if (this.hasProjectPipe)
      this.mostSteps = (isOwnPipe && ownPipe?.mostSteps) || MOST_LIBRARY_STEPS;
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

  /** The functions of ours that the file uses and has not got. */
  get needed(): HelperKind[] {
    const isOurs = (kind: HelperKind): boolean => kind !== "pipe" || !this.hasProjectPipe;
    return KINDS.filter((kind) => this.used.has(kind) && this.missing.has(kind) && isOurs(kind));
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
    const { pipeModule, needed, names } = this;
    const { helpersFrom, sortsByCase } = this.conventions;
    const importer = new Importer(file, layout, sortsByCase);
    const entryOf = (kind: HelperKind): string =>
      names[kind] === kind ? kind : `${kind} as ${names[kind]}`;
    const edits =
      pipeModule && this.uses("pipe") ? importer.edits([entryOf("pipe")], pipeModule) : [];
    if (needed.length === 0) return edits;
    if (helpersFrom) {
      // Two imports cannot both take the place of `export {}`.
      const isTaken = (edit: Replacement): boolean =>
        edits.some((other) => other.start < edit.end && edit.start < other.end);
      const more = importer.edits(needed.map(entryOf), helpersFrom);
      return [
        ...edits,
        ...more.map((edit) =>
          isTaken(edit)
            ? { ...edit, start: edit.end, text: layout.restyled("\n") + edit.text }
            : edit,
        ),
      ];
    }

    const functions = needed.map((kind) => {
      const name = names[kind];
      const text = this.isTypeScript
        ? typedHelper(kind, name, this.steps)
        : untypedHelper(kind, name);
      return file.names.isLocal("Reflect") ? text.replace("Reflect", "globalThis.Reflect") : text;
    });
    const { length } = file.source;
    const lead = file.source.endsWith("\n") ? "\n" : "\n\n";
    const text = layout.restyled(`${lead}${functions.join("\n\n")}\n`);
    return [...edits, { start: length, end: length, text }];
  }
}

/** It has `import` or `export`, and so may get another. */
export function isModule({ program }: Source): boolean {
  return program.body.some(({ type }) => /^(?:Import|Export)\w*Declaration$/.test(type));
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

/** The file's name for an export, if it means that all over the file. */
function importedName(
  exported: string,
  isItsModule: (specifier: string) => boolean,
  file: Source,
  bindings: Bindings,
  variables: Variables,
): string | undefined {
  const isIt = (node: Node): boolean => {
    const found = bindings.importOf(node);
    return found?.path.join() === exported && isItsModule(found.specifier);
  };
  const locals = importsOf(file)
    .filter((one) => one.importKind !== "type" && isItsModule(specifierOf(one)))
    .flatMap(({ specifiers }) => specifiers)
    .flatMap((specifier) => ("local" in specifier && keyOf(specifier.local)) || []);
  // It may also come from `require`.
  return [...locals, exported].find((name) => {
    const uses = variables.usesOf(name);
    return uses.length > 0 && uses.every(isIt);
  });
}

/** The file's own `pipe`, if it has no pipeline itself, and is there before the first one runs. */
function declaredPipe(file: Source, bindings: Bindings, variables: Variables): string | undefined {
  const uses = variables.usesOf("pipe");
  const isUsable = uses.every((use) => {
    const binding = use.type === "Identifier" ? bindings.of(use) : undefined;
    if (!binding || !isAtTopLevel(binding)) return false;
    const declaration = use.parent as Node;
    if (!isAtTopLevel(use)) return true;
    const start = declaration.type === "VariableDeclarator" ? 0 : declaration.start;
    return !textOf(file, { start, end: declaration.end }).includes("|>");
  });
  return uses.length > 0 && isUsable ? "pipe" : undefined;
}
