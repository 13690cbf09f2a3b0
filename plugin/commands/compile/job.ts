import { readFileSync, statSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { transform } from "../../index";
import { decode, encode } from "../../project/encoding";
import { dataUrlOf, withMapComment } from "../../compiler/text/map-comment";
import { writeAtomically } from "../../project/atomic-write";
import type { Job } from "./plan";
import { print } from "../print";
import type { Request } from "./request";
import { fileFaultLine } from "../file-fault";

/** Compiles one file, or else reports why not and gives false. */
export function runJob(job: Job, request: Request, standardInput?: Buffer): boolean {
  try {
    compileFile(job, request, standardInput ?? readFileSync(job.input as string));
    return true;
  } catch (error) {
    process.stderr.write(fileFaultLine(error));
    return false;
  }
}

function compileFile({ input, output, inPlace }: Job, request: Request, bytes: Buffer): void {
  const filename = input ?? request.filename ?? "<stdin>";
  const { text, encoding } = decode(bytes, filename);
  const result = transform(text, { ...request.options, filename, sourceMap: !!request.sourceMap });
  // No runtime reads UTF-16, so it is kept only where a source file is rewritten.
  const outputEncoding = inPlace || encoding.startsWith("utf-8") ? encoding : "utf-8";
  const files: Parameters<typeof writeAtomically>[0] = [];

  let { code } = result;
  if (result.map) {
    const source = urlFrom(path.dirname(output ?? "."), filename);
    const file = output && path.basename(output);
    const map = { ...result.map, file, sources: [source] };
    const isSeparate = output && file && request.sourceMap === "file";
    if (isSeparate) files.push([`${output}.map`, Buffer.from(JSON.stringify(map))]);
    code = withMapComment(code, isSeparate ? `${encodeURIComponent(file)}.map` : dataUrlOf(map));
  }

  if (output === undefined) {
    print(encode(code, outputEncoding));
  } else if (!inPlace || code !== text) {
    const isExecutable = input !== undefined && (statSync(input).mode & 0o100) !== 0;
    writeAtomically([
      ...files,
      [output, encode(code, outputEncoding), isExecutable ? 0o777 : 0o666],
    ]);
  }
}

/** A map names its sources by URL. Only what a URL would misread is escaped, as some tools take a path. */
function urlFrom(folder: string, file: string): string {
  const relative = path.relative(folder, file);
  // No relative path leads to another drive.
  if (path.isAbsolute(relative)) return pathToFileURL(file).href;
  return relative.replaceAll(path.sep, "/").replace(/[%#?:\\\t\r\n]|^ /g, encodeURIComponent);
}
