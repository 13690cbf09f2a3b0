import { Names } from "../analyze/names";
import { findSites, type Site } from "../analyze/sites";
import { nestingFault, type ParsedFile } from "../parse/parse";
import { Edits } from "../text/edits";
import { unchanged, type Rewritten } from "../text/rewritten";
import { Temporaries } from "./temporaries";

/** What both back ends work with while they rewrite one file. */
export interface Context {
  file: ParsedFile;
  source: string;
  names: Names;
  edits: Edits;
  temporaries: Temporaries;
}

/** Runs a back end on the file's sites, which come inner ones first. */
export function rewrite(
  file: ParsedFile,
  backEnd: (sites: Site[], context: Context) => void,
): Rewritten {
  const { source } = file;
  const sites = findSites(file);
  const [first] = sites;
  if (!first) return unchanged(source);

  const edits = new Edits(source);
  const temporaries = new Temporaries(file, edits);
  try {
    backEnd(sites, {
      file,
      source,
      names: new Names(file.nameNodes, file.hasLiveNames),
      edits,
      temporaries,
    });
    temporaries.writeDeclarations();
    return edits.apply();
  } catch (error) {
    throw error instanceof RangeError ? nestingFault(first.node.start) : error;
  }
}
