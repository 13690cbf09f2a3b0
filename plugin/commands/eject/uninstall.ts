import path from "node:path";
import { eject } from "../../codemods/eject/eject";
import { scriptsIn } from "../../compiler/components";
import { PipewrightError } from "../../compiler/errors";
import { readText } from "../../project/encoding";
import { isFile, realPathOf } from "../../project/files";
import { settingsFor } from "../../project/settings";
import { reportOf } from "../../setup/report";
import { planUndo } from "../../setup/undo";
import { editableFiles } from "../editable-files";
import { fileFaultLine } from "../file-fault";
import { print } from "../print";
import { section } from "./report";

/**
 * Takes Pipewright out of the configs and scripts of the project in the working folder, unless a
 * file there still has pipes. The `ejected` files have none, or would not. Gives the exit code.
 */
export async function uninstall(ejected: ReadonlySet<string>, write: boolean): Promise<number> {
  const skipped: string[] = [];
  const listed = editableFiles(["."], { components: true, onSkip: (file) => skipped.push(file) });
  const piped = [...listed, ...skipped].filter(
    (file) => !ejected.has(realPathOf(file)) && mayHavePipes(file),
  );
  if (piped.length > 0) {
    print(
      section(
        "Pipewright stays set up, as these files have pipes, or a `?.then`, and were not ejected:",
        piped,
      ),
    );
    return 1;
  }
  try {
    const plan = await planUndo(path.resolve());
    if (write) plan.write();
    print(`\n${reportOf(plan, write)}`);
    return 0;
  } catch (error) {
    process.stderr.write(`${fileFaultLine(error)}No config was changed.\n`);
    return 1;
  }
}

/** Only types could tell that a `?.then` is on a promise. */
export function mayHavePipes(file: string): boolean {
  let source = "";
  try {
    source = (isFile(file) && readText(file)) || "";
    return scriptsIn(source, file).some(
      ({ text, filename }) => eject(text, filename, settingsFor(realPathOf(file))).count > 0,
    );
  } catch (error) {
    if (error instanceof PipewrightError) return source === "" || source.includes("|>");
    throw error;
  }
}
