import { realpathSync } from "node:fs";
import path from "node:path";
import { Conversion } from "../../codemods/convert/conversion";
import { isConvertiblePackage, type Origin } from "../../codemods/convert/libraries";
import { settingsFor } from "../../project/settings";
import { clearProgress, showProgress } from "../progress";
import type { Outcome, Rewriter, SourceFile } from "../rewrite-files";
import { declarationsAt, problemsIn } from "../../typescript/inspect";
import { Draft } from "./draft";
import { filesAbove, packageNameOf } from "../../project/folders";
import { takeBackNewErrors } from "./take-back";

const NESTED_FROM = 3;
const CONFIG_FILE = /(?:^|[\\/])(?:[^\\/]+\.config|\.\w+rc)\.\w+$/;

interface Parsed {
  file: SourceFile;
  /** The real path, as a type checker knows it. */
  path: string;
  conversion: Conversion;
  origins: Map<number, Origin>;
}

/** `pipewright convert`: parses each file, asks for types, converts, and checks the result. */
export function converter(nested: boolean): Rewriter {
  const parsed: Parsed[] = [];
  return {
    verb: "convert",

    rewrite(file: SourceFile): Outcome {
      if (nested || file.text.includes("pipe")) {
        const real = realpathSync(file.path);
        const isInLibrary = isConvertiblePackage(packageNameOf(real) ?? "");
        const conversion = new Conversion(file.text, file.path, settingsFor(real), isInLibrary);
        parsed.push({ file, path: real, conversion, origins: new Map() });
      }
      return { text: file.text, count: 0, leftAlone: [] };
    },

    review(outcomes: Map<SourceFile, Outcome>): void {
      findOrigins(parsed);
      const drafts = new Map(parsed.map((one) => [one.file, draftOf(one, nested)]));
      checkInProjects([...drafts.values()].filter(({ places }) => places.length > 0));
      for (const [file, draft] of drafts) {
        const { places, leftAlone } = draft;
        outcomes.set(file, { text: draft.write().text, count: places.length, leftAlone });
      }
    },
  };
}

function draftOf({ path: file, conversion, origins }: Parsed, nested: boolean): Draft {
  const found = conversion.find({ origins, nestedFrom: nested ? NESTED_FROM : undefined });
  const draft = new Draft(file, conversion, found.places, found.leftAlone);
  for (const place of CONFIG_FILE.test(file) ? found.places : []) {
    draft.takeBack(place, "a tool reads its config file without Pipewright");
  }
  return draft;
}

/**
 * Gives each tsconfig.json the items below it, from the nearest outwards. `visit` gives back those
 * that its project does not hold; so does this function, for all projects.
 */
function forEachProject<Item extends { path: string }>(
  items: Item[],
  visit: (configFile: string, below: Item[]) => Item[],
): Item[] {
  const configsOf = new Map(items.map((item) => [item, filesAbove(item.path, "tsconfig.json")]));
  const configFiles = [...new Set([...configsOf.values()].flat())];
  let open = items;
  for (const configFile of configFiles.sort((a, b) => b.length - a.length)) {
    const isBelow = (item: Item): boolean => configsOf.get(item)?.includes(configFile) ?? false;
    const below = open.filter(isBelow);
    if (below.length === 0) continue;
    open = [...open.filter((item) => !isBelow(item)), ...visit(configFile, below)];
  }
  return open;
}

function findOrigins(parsed: Parsed[]): void {
  const queries = parsed.flatMap(({ path, conversion, origins }) =>
    conversion.pipeOffsets().map((offset) => ({ path, file: path, offset, origins })),
  );
  const origins = new Map<string, Origin>();
  const originOf = (file: string): Origin => {
    const module = path.basename(file).replace(/\..*/, "");
    const origin = origins.get(file) ?? {
      packageName: packageNameOf(file) ?? "this project",
      module,
    };
    origins.set(file, origin);
    return origin;
  };
  forEachProject(queries, (configFile, below) => {
    showProgress(`Finding where each pipe comes from, in ${path.relative(".", configFile)}`);
    const declarations = declarationsAt(configFile, below);
    return below.filter((query, index) => {
      const declaration = declarations[index];
      if (declaration?.name === "pipe") query.origins.set(query.offset, originOf(declaration.file));
      return !declaration;
    });
  });
}

function checkInProjects(drafts: Draft[]): void {
  const unchecked = forEachProject(drafts, (configFile, below) => {
    let round = 0;
    const check = (overlay: Map<string, string>): ReturnType<typeof problemsIn> => {
      showProgress(`Checking ${path.relative(".", configFile)}, round ${++round}`);
      return problemsIn(configFile, overlay);
    };
    const { files, problems } = check(new Map());
    const held = below.filter((draft) => files.has(draft.path));
    takeBackNewErrors(held, problems, (overlay) => check(overlay).problems);
    return below.filter((draft) => !files.has(draft.path));
  });
  clearProgress();
  for (const { path: file } of unchecked.filter((draft) => /\.[cm]?tsx?$/i.test(draft.path))) {
    process.stderr.write(`${path.relative(".", file)}: not checked, as no tsconfig.json has it\n`);
  }
}
