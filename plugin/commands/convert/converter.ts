import path from "node:path";
import { Conversion, type PipeName } from "../../codemods/convert/conversion";
import { isConvertiblePackage, type Origin } from "../../codemods/rules/libraries";
import { filesAbove, packageNameOf } from "../../project/folders";
import { settingsFor } from "../../project/settings";
import type { Declaration } from "../../typescript/compiler";
import { inspect, writesDeclarations } from "../../typescript/inspect";
import type { NamedPipe } from "../named-pipe";
import { namespacesAmong, originOf } from "../origins";
import { clearProgress, showProgress } from "../progress";
import type { Outcome, Rewriter, Script } from "../rewrite-files";
import { Draft } from "./draft";
import { reasonToStayPlain, warningsAbout } from "./readiness";
import { takeBackNewProblems } from "./take-back";

const NESTED_FROM = 3;

interface Parsed {
  script: Script;
  conversion: Conversion;
  names: (PipeName & { file: string })[];
  imports: { name: string; offset: number; file: string }[];
}

/** `pipewright convert`: parses each file, asks for types, converts, and checks the result. */
export function converter(nested: boolean, named: NamedPipe | undefined): Rewriter {
  const parsed: Parsed[] = [];
  const drafts = new Map<Script, Draft>();

  function addDraft(
    { script, conversion, names, imports }: Parsed,
    declarations?: ReadonlyMap<object, Declaration>,
  ): Draft {
    const origins = new Map<number, Origin>();
    for (const name of names) {
      const found = declarations?.get(name);
      const declaration = found?.name === "pipe" ? found : undefined;
      if (named && isNamed(name, declaration, named))
        origins.set(name.offset, { ...originOf(named.file), isNamed: true });
      else if (declaration) origins.set(name.offset, originOf(declaration.file));
    }
    const namespaces = namespacesAmong(
      imports.map((one) => ({ ...one, declaration: declarations?.get(one) })),
    );
    const nestedFrom = nested ? NESTED_FROM : undefined;
    const found = conversion.find({ origins, namespaces, nestedFrom });
    const draft = new Draft(script.realPath, conversion, found.places, found.leftAlone);
    const reason = found.places.length > 0 && reasonToKeep(script);
    if (reason) for (const place of found.places) draft.takeBack(place, reason);
    draft.guard();
    drafts.set(script, draft);
    return draft;
  }

  function convertIn(configFile: string, below: Parsed[]): void {
    showProgress(`Reading the types of ${path.relative(".", configFile)}`);
    const { files, declarations, exports } = inspect(configFile, {
      names: below.flatMap(({ names, imports }) => [...names, ...imports]),
      exportsOf: new Set(below.map(({ script }) => script.realPath)),
    });
    const held = below
      .filter(({ script }) => files.has(script.realPath))
      .map((one) => addDraft(one, declarations))
      .filter(({ places }) => places.length > 0);
    takeBackNewProblems(configFile, held, exports);
    clearProgress();
    if (held.length > 0 && !writesDeclarations(configFile))
      warn(configFile, "the types of exports are not compared, which TypeScript 7.0 cannot do");
  }

  return {
    verb: "convert",

    rewrite(script: Script): Outcome {
      const { text, filename, realPath: file, wordsAround } = script;
      if (nested || text.includes("pipe")) {
        const isInLibrary = isConvertiblePackage(packageNameOf(file) ?? "");
        const settings = settingsFor(file);
        const conversion = new Conversion(text, filename, settings, { isInLibrary, wordsAround });
        const names = conversion.pipeNames().map((name) => ({ ...name, file }));
        const imports = conversion.namedImports().map((name) => ({ ...name, file }));
        if (
          names.length > 0 ||
          (nested && conversion.find({ nestedFrom: NESTED_FROM }).places.length > 0)
        )
          parsed.push({ script, conversion, names, imports });
        else addDraft({ script, conversion, names, imports });
      }
      return { text, count: 0, leftAlone: [] };
    },

    review(outcomes: Map<Script, Outcome>): [] {
      const open = (): Parsed[] => parsed.filter(({ script }) => !drafts.has(script));
      const configsOf = ({ script }: Parsed): string[] =>
        script.wordsAround ? [] : filesAbove(script.realPath, "tsconfig.json");
      // From the nearest outwards, until one holds the file.
      const configFiles = [...new Set(parsed.flatMap(configsOf))];
      for (const configFile of configFiles.sort((a, b) => b.length - a.length)) {
        const below = open().filter((one) => configsOf(one).includes(configFile));
        if (below.length > 0) convertIn(configFile, below);
      }
      for (const one of open()) {
        const { filename, realPath, wordsAround } = one.script;
        if (addDraft(one).places.length === 0 || !/\.[cm]?tsx?$/i.test(filename)) continue;
        warn(
          realPath,
          `not checked, as ${wordsAround ? "TypeScript cannot read" : "no tsconfig.json has"} it`,
        );
      }
      for (const [script, draft] of drafts) {
        // What was taken back may have kept two statements apart.
        draft.guard();
        const { places, leftAlone } = draft;
        outcomes.set(script, { text: draft.write().text, count: places.length, leftAlone });
      }
      const changed = [...drafts.values()].filter(({ places }) => places.length > 0);
      for (const warning of warningsAbout(changed.map(({ path }) => path)))
        process.stderr.write(`${warning}\n`);
      return [];
    },
  };
}

function isNamed(
  { file, specifier, isDeclaredHere }: Parsed["names"][number],
  declaration: Declaration | undefined,
  named: NamedPipe,
): boolean {
  if (specifier === undefined) return isDeclaredHere && named.is(file);
  return (
    named.isImportedAs(specifier, file) || (declaration !== undefined && named.is(declaration.file))
  );
}

function reasonToKeep({ realPath, hasStrayBytes }: Script): string | undefined {
  if (hasStrayBytes) return "the file is not valid UTF-8, as a file with pipes must be";
  return reasonToStayPlain(realPath);
}

function warn(file: string, message: string): void {
  process.stderr.write(`${path.relative(".", file)}: ${message}\n`);
}
