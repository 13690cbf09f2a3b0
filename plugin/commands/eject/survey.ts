// What the types and the other files tell of each script, before any is ejected.
import { readFileSync } from "node:fs";
import path from "node:path";
import type { Conventions, OwnPipe } from "../../codemods/eject/conventions";
import type { Hint, Hints } from "../../codemods/eject/hints";
import { libraryPipeAmong } from "../../codemods/eject/imports";
import { isConvertiblePackage, kindOf } from "../../codemods/rules/libraries";
import { PipewrightError } from "../../compiler/errors";
import { readText } from "../../project/encoding";
import { filesAbove, packageNameOf } from "../../project/folders";
import { settingsFor } from "../../project/settings";
import type { Declaration } from "../../typescript/compiler";
import { stemOf, type NamedPipe } from "../named-pipe";
import { namespacesAmong, originOf } from "../origins";
import type { Script } from "../rewrite-files";
import type { Checker } from "./checker";
import { answersIn, withQuestions, type NameQuestion } from "./questions";
import { ImportStyle, specifiersIn } from "./import-style";

export interface Choices {
  named: NamedPipe | undefined;
  prefersFunction: boolean;
}

export interface Findings {
  /** Undefined for a script that no type checker reads. */
  hints: Hints | undefined;
  conventions: Conventions;
  style: ImportStyle;
}

type Answered = NameQuestion & { declaration: Declaration | undefined };

/** `piped` are those of the `scripts` that may have pipes. */
export function survey(
  scripts: Script[],
  piped: Script[],
  checker: Checker,
  { named, prefersFunction }: Choices,
): Map<Script, Findings> {
  const answers = askAbout(piped, checker);
  const packages = new Map<string | undefined, Script[]>();
  for (const script of scripts) {
    const [manifest] = filesAbove(script.realPath, "package.json");
    packages.set(manifest, [...(packages.get(manifest) ?? []), script]);
  }

  const findings = new Map<Script, Findings>();
  for (const [manifest, members] of packages) {
    const style = new ImportStyle(members, manifest);
    const libraryPipe = libraryPipeAmong(style.specifiers) ?? dependedOn(manifest, style);
    const [ownModule] = members.flatMap((one) =>
      libraryModulesOf(one, answers.get(one)?.names ?? []),
    );
    for (const script of members.filter((one) => piped.includes(one))) {
      const { hints, names = [] } = answers.get(script) ?? {};
      const ownPipe = named
        ? namedPipeFor(script, names, named, style)
        : ownModule
          ? { specifier: specifierUnlessOwn(ownModule, script, style), isUsual: true }
          : passedOnPipeAmong(names);
      const { wordsAround } = script;
      const plainPaths = plainPathsAmong(names, hints);
      const conventions = { ownPipe, libraryPipe, prefersFunction, plainPaths, wordsAround };
      const namespaces = namespacesAmong(names.filter((name) => name.about === "import"));
      findings.set(script, {
        hints,
        style,
        conventions: { ...conventions, namespaces, sortsByCase: style.sortsByCase },
      });
    }
  }
  return findings;
}

function askAbout(
  scripts: Script[],
  checker: Checker,
): Map<Script, { hints: Hints; names: Answered[] }> {
  const asked = scripts.flatMap((script, id) => {
    const { text, realPath: file, wordsAround } = script;
    if (wordsAround || !checker.hasProjects) return [];
    const questions = unlessFaulty(() => withQuestions(text, file, settingsFor(file), id));
    const names = questions?.names.map((name) => ({ ...name, file })) ?? [];
    return questions ? { script, file, text: questions.text, names } : [];
  });
  if (asked.length === 0) return new Map();
  const { files, problems, declarations } = checker.ask({
    overlay: new Map(asked.map(({ file, text }) => [file, text])),
    errorsOf: new Set(asked.map(({ file }) => file)),
    names: asked.flatMap(({ names }) => names),
  });
  const held = asked.filter(({ file }) => files.has(file));
  return new Map(
    held.map(({ script, file, names: questions }) => {
      const hints = answersIn(problems.flatMap((one) => (one.file === file ? one.message : [])));
      const names = questions.map((name) => ({ ...name, declaration: declarations.get(name) }));
      addMethods(hints, names);
      return [script, { hints, names }];
    }),
  );
}

function addMethods(hints: Map<number, Hint>, names: Answered[]): void {
  const add = (step: number | undefined, hint: Hint): void => {
    if (step !== undefined) hints.set(step, { ...hints.get(step), ...hint });
  };
  for (const name of names) {
    if (name.about !== "method" || name.declaration?.name !== "pipe") continue;
    const method = kindOf(originOf(name.declaration.file));
    if (!method || method === "function") continue;
    add(name.before, { method });
    add(name.after, { givesObservable: method === "observable" });
  }
}

/** The modules that a script imports, and that export a `pipe`, with the file that declares that. */
function providersAmong(names: Answered[]): { specifier: string; file: string }[] {
  return names.flatMap((name) =>
    name.about === "module" && name.declaration?.name === "pipe"
      ? { specifier: name.specifier, file: name.declaration.file }
      : [],
  );
}

function passedOnPipeAmong(names: Answered[]): OwnPipe | undefined {
  const provider = providersAmong(names).find(({ file }) => kindOf(originOf(file)) === "function");
  return provider && { specifier: provider.specifier };
}

/** In the source of Effect or fp-ts itself, the file that has `pipe`. */
function libraryModulesOf({ realPath }: Script, names: Answered[]): string[] {
  const packageName = packageNameOf(realPath) ?? "";
  if (!isConvertiblePackage(packageName)) return [];
  return providersAmong(names)
    .filter(({ specifier, file }) => {
      const origin = originOf(file);
      const isDirect = stemOf(file) === stemOf(path.resolve(realPath, "..", specifier));
      return isDirect && origin.packageName === packageName && kindOf(origin) === "function";
    })
    .map(({ file }) => file);
}

function namedPipeFor(
  script: Script,
  names: Answered[],
  named: NamedPipe,
  style: ImportStyle,
): OwnPipe | undefined {
  const { mostSteps } = named;
  const { realPath, text } = script;
  if (named.is(realPath)) return { specifier: undefined, mostSteps };
  if (!named.isExported) return undefined;
  const specifiers = [
    ...providersAmong(names).flatMap(({ specifier, file }) => (named.is(file) ? specifier : [])),
    ...specifiersIn(text).filter((specifier) => named.isImportedAs(specifier, realPath)),
  ];
  // Where convert took `pipe` from an import, nothing else may be left of that.
  const emptied = specifiers.find((one) =>
    new RegExp(`import\\s*["']${escaped(one)}["']`).test(text),
  );
  return {
    specifier: emptied ?? specifiers[0] ?? style.specifierOf(named.file, realPath),
    mostSteps,
  };
}

function escaped(text: string): string {
  return text.replace(/[^\w]/g, "\\$&");
}

function specifierUnlessOwn(
  file: string,
  { realPath }: Script,
  style: ImportStyle,
): string | undefined {
  return file === realPath ? undefined : style.specifierOf(file, realPath);
}

function dependedOn(
  manifest: string | undefined,
  { hasExtensions }: ImportStyle,
): string | undefined {
  const text = manifest ? readFileSync(manifest, "utf8") : "";
  if (/"effect"\s*:/.test(text)) return "effect";
  if (!/"fp-ts"\s*:/.test(text)) return undefined;
  return hasExtensions ? "fp-ts/lib/function.js" : "fp-ts/function";
}

/** A path is plain if each of its members is an entry, or is declared in a file with no getter of that name. */
function plainPathsAmong(names: Answered[], hints: Hints | undefined): Set<string> {
  const members = names.filter((name) => name.about === "member");
  const others = members.filter(({ declaration, key }) =>
    declaration ? hasGetter(declaration) : !hints?.get(key)?.isIndexed,
  );
  const isPlain = (path: string): boolean =>
    !others.some(
      (other) => path.startsWith(other.path) && !/^[\w$]/.test(path.slice(other.path.length)),
    );
  return new Set(members.map(({ path }) => path).filter(isPlain));
}

const gettersByFile = new Map<string, Set<string>>();

function hasGetter({ file, name }: Declaration): boolean {
  if (!gettersByFile.has(file)) {
    const found = (readText(file) ?? "").matchAll(/\b(?:get|accessor)\s+["']?([\w$#]+)/g);
    gettersByFile.set(file, new Set([...found].map(([, key]) => key as string)));
  }
  return gettersByFile.get(file)?.has(name) ?? true;
}

/** A fault in a file is reported when its turn comes. */
function unlessFaulty<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof PipewrightError) return undefined;
    throw error;
  }
}
