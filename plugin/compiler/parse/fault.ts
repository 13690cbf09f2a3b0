import { PipewrightError } from "../errors";
import type { Edit } from "../text/changes";

/** The change that a message spells out, for an editor to offer. */
export interface Fix {
  title: string;
  edits: Edit[];
}

/** A fault at an offset. The stages throw it; `reportingFaults` makes the public error of it. */
export class SourceFault extends Error {
  constructor(
    reason: string,
    readonly offset: number,
    /** False for a fault in the surrounding language, which a type checker reports too. */
    readonly concernsPipes = true,
    /** The Babel syntax plugins of which one would make the text valid. */
    readonly missingPlugin?: string[],
    /** In the text that was parsed, the likeliest first. */
    readonly fixes: Fix[] = [],
  ) {
    super(reason);
  }
}

export function reportingFaults<T>(source: string, filename: string | undefined, run: () => T): T {
  try {
    return run();
  } catch (error) {
    if (!(error instanceof SourceFault)) throw error;
    throw new PipewrightError(error.message, { filename, source, offset: error.offset });
  }
}
