import { SourceFault } from "../../compiler/parse/fault";
import { forEachChild, type Node } from "../../compiler/parse/nodes";
import type { ParsedFile } from "../../compiler/parse/parse";
import type { Projection } from "../../compiler/targets/check/projection";
import { applyEdits, type Edit } from "../../compiler/text/changes";
import { contains, range, type Range } from "../../compiler/text/code";
import { read, type Subject } from "./subject";

/** The text that a tool read in place of a file. */
export interface OurText extends Omit<Subject, "source"> {
  projection: Projection;
  /** Makes that text of another source. Null stands for the source as it is. */
  remake: (source: string) => Projection | null;
}

/** A node, and the one that holds it. */
export interface Found {
  node: Node;
  parent: Node;
}

/** A text that is parsed only if its tree is asked for. */
export class Parsed {
  private known: ParsedFile | SourceFault | undefined;

  constructor(
    private readonly subject: Omit<Subject, "source">,
    readonly text: string,
  ) {}

  get file(): ParsedFile | SourceFault {
    return (this.known ??= read(this.subject, this.text));
  }

  /** The outermost nodes in `part` that are wanted, in order. None if the text has a syntax error. */
  nodesIn(part: Range, isWanted: (found: Found) => boolean = () => true): Found[] {
    const found: Found[] = [];
    const search = (parent: Node): void =>
      forEachChild(parent, (node) => {
        if (node.end <= part.start || part.end <= node.start) return;
        if (contains(part, node) && isWanted({ node, parent })) found.push({ node, parent });
        else search(node);
      });
    if (part.start < part.end && !(this.file instanceof SourceFault)) search(this.file.program);
    return found.sort((a, b) => a.node.start - b.node.start);
  }
}

// A tool's edits are tried one by one on the same text.
const parsedTexts = new WeakMap<Projection, { source: Parsed; before: Parsed }>();

/** A tool's edits to our text of one file. */
export class Change {
  readonly projection: Projection;
  readonly source: Parsed;
  /** Our text, without and with the edits. */
  readonly before: Parsed;
  readonly after: Parsed;
  readonly edits: Edit[];
  private readonly written = new Map<Edit, Range>();
  private readonly pipelines: Set<string>;

  constructor(
    readonly ours: OurText,
    edits: readonly Edit[],
    after?: Parsed,
  ) {
    const { projection } = ours;
    const parsed = parsedTexts.get(projection) ?? {
      source: new Parsed(ours, projection.source),
      before: new Parsed(ours, projection.text),
    };
    parsedTexts.set(projection, parsed);
    this.projection = projection;
    this.pipelines = new Set(
      projection.findings.pipelines?.map(({ start, end }) => `${start}:${end}`),
    );
    ({ source: this.source, before: this.before } = parsed);
    this.edits = edits.toSorted((a, b) => a.start - b.start);
    this.after = after ?? new Parsed(ours, applyEdits(projection.text, edits));
    let shift = 0;
    for (const edit of this.edits) {
      this.written.set(edit, range(edit.start + shift, edit.start + shift + edit.text.length));
      shift += edit.text.length - (edit.end - edit.start);
    }
  }

  /** Where the text of an edit lies in `after`. */
  writtenBy(edit: Edit): Range {
    return this.written.get(edit) as Range;
  }

  /** Whether a slot is filled by a whole pipeline, and not by a value that a step takes. */
  isPipeline({ origin }: { origin: Range }): boolean {
    return this.pipelines.has(`${origin.start}:${origin.end}`);
  }
}
