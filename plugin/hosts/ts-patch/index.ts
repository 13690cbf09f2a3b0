import type ts from "typescript";
import { checkOptions } from "../../compiler/options";
import { LOWEST, requireHost } from "../../project/host-version";
import { PLUGIN_KEYS } from "../../project/projections";
import type { TypeScript } from "../../typescript/diagnostics";
import type { Internals, Program } from "../../typescript/internals";
import { transformProgram } from "../../typescript/program/transform";

/** The program transformer. */
function pipewright(
  program: ts.Program,
  host: ts.CompilerHost | undefined,
  config: object,
  extras: { ts: TypeScript },
): ts.Program {
  // Called as a source transformer, the second argument is the entry, and there is no fourth.
  if (arguments.length < 4) {
    throw new Error(
      'The "pipewright/ts-patch" entry of tsconfig.json needs "transformProgram": true.',
    );
  }
  checkOptions(config, PLUGIN_KEYS);
  requireHost("pipewright/ts-patch", "TypeScript", extras.ts.version, LOWEST.typescript);
  return transformProgram(extras.ts as Internals, program as Program, host, config);
}

export = pipewright;
