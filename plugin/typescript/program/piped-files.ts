import type ts from "typescript";
import { compile } from "../../compiler/compile";
import { PipewrightError } from "../../compiler/errors";
import type { Options } from "../../compiler/options";
import { isCandidate } from "../../compiler/parse/candidates";
import type { Projection } from "../../compiler/targets/check/projection";
import type { Rewritten } from "../../compiler/text/rewritten";
import { cacheKey } from "../../project/cache";
import { settingsFor } from "../../project/settings";
import type { TypeScript } from "../diagnostics";
import { mayBePiped, projectFile } from "../../project/projections";
import type { SourceFile } from "../internals";
import { settingsOrFault } from "../sources";

const STAMP = /\+pipewright\.[\w-]+$/;

/** A file that may have pipes, in its three forms. Each is made when it is first needed. */
export class PipedFile {
  readonly projection: Projection | null;
  private outcome: Rewritten | PipewrightError | undefined;
  private readonly parsed = new Map<string, ts.SourceFile>();

  constructor(
    private readonly typescript: Pick<TypeScript, "createSourceFile">,
    readonly original: SourceFile,
    private readonly options: Options,
    readonly stamp: string,
  ) {
    // A builder skips a file whose version it knows. That stands for the text alone, though the
    // output also depends on the options, and on whether plain tsc came last.
    original.version &&= `${original.version.replace(STAMP, "")}+pipewright.${stamp}`;
    this.projection = projectFile(original.fileName, original.text, options);
  }

  get compiled(): Rewritten | PipewrightError {
    const { fileName, text } = this.original;
    try {
      return (this.outcome ??= compile(text, fileName, settingsFor(fileName, this.options)));
    } catch (error) {
      if (error instanceof PipewrightError) return (this.outcome = error);
      throw error;
    }
  }

  get checkedFile(): ts.SourceFile {
    return this.withText(this.projection?.text ?? this.original.text);
  }

  get compiledFile(): ts.SourceFile {
    const { compiled } = this;
    return compiled instanceof PipewrightError ? this.checkedFile : this.withText(compiled.text);
  }

  private withText(text: string): ts.SourceFile {
    const { original } = this;
    if (text === original.text) return original;
    const { languageVersion, impliedNodeFormat, setExternalModuleIndicator, jsDocParsingMode } =
      original;
    const how = {
      languageVersion,
      impliedNodeFormat,
      setExternalModuleIndicator,
      jsDocParsingMode,
    };
    const file =
      this.parsed.get(text) ?? this.typescript.createSourceFile(original.fileName, text, how);
    this.parsed.set(text, file);
    return Object.assign(file, { version: original.version });
  }
}

// A watcher hands the same object to the next program while a file is unchanged.
const known = new WeakMap<ts.SourceFile, PipedFile>();

export function findPipedFiles(
  typescript: TypeScript,
  program: ts.Program,
  options: Options,
): Map<string, PipedFile> {
  const piped = new Map<string, PipedFile>();
  for (const original of program.getSourceFiles()) {
    if (!mayBePiped(original.fileName) || !isCandidate(original.text)) continue;
    let file = known.get(original);
    const stamp = stampOf(original.fileName, options);
    if (file?.stamp !== stamp) {
      file = new PipedFile(typescript, original, options, stamp);
      known.set(original, file);
    }
    piped.set(original.fileName, file);
  }
  return piped;
}

/** Changes with the file's settings, and with Pipewright itself. */
export function stampOf(fileName: string, options: Options): string {
  return cacheKey([settingsOrFault(fileName, options)]);
}
