import path from "node:path";
import { mayBePiped } from "../project/projections";
import type { Options } from "../compiler/options";
import type { Rewritten } from "../compiler/text/rewritten";
import { openEach } from "./check";
import { compilerFor, type Compiler } from "./compiler";
import { remapped } from "./output-maps";
import { withReferences } from "../project/tsconfig";
import { firstFindings, shownName, type Finding } from "./report";
import { Sources } from "./sources";

interface Generated {
  code?: string;
  map?: object;
  error?: string;
}

export interface GeneratorRequest {
  configFile: string;
  options: Options;
  /** Whether a type error fails the build. */
  typecheck: boolean;
}

/** Writes declarations from the text that a checker reads, as a `generator` of rolldown-plugin-dts. */
export class DeclarationGenerator {
  private readonly compiler: Compiler;
  private generated: Map<string, Generated> | undefined;

  constructor(private readonly request: GeneratorRequest) {
    const flags = ["--declaration", "--declarationMap"];
    this.compiler = compilerFor({ configFile: request.configFile, flags, isRepeated: false });
  }

  /** Called before each build. */
  init(): void {
    this.generated = undefined;
  }

  emit(_code: string, file: string): Generated {
    this.generated ??= this.generateAll();
    const config = shownName(this.request.configFile);
    const error = `Pipewright has no declarations for ${shownName(file)}, as it is no JavaScript or TypeScript file that ${config} takes in.`;
    return this.generated.get(path.resolve(file)) ?? { error };
  }

  private generateAll(): Map<string, Generated> {
    const { configFile, options, typecheck } = this.request;
    const generated = new Map<string, Generated>();
    const sources = new Sources({ options });
    openEach(this.compiler, withReferences([configFile]), sources, (project) => {
      const typeErrors = typecheck ? project.findings(firstFindings) : [];
      for (const name of project.allFiles().filter(mayBePiped)) {
        const file = path.resolve(name);
        if (generated.has(file)) continue;
        const { code, map, findings } = project.emitDeclarations(name);
        const error = textOf(typeErrors) || textOf(findings);
        if (!error && code === undefined) continue;
        const rewritten = sources.projections.get(name)?.rewritten;
        generated.set(file, error ? { error } : { code, map: mapOf(file, map, rewritten) });
      }
    });
    return generated;
  }
}

function mapOf(file: string, json?: string, rewritten?: Rewritten): object | undefined {
  if (json === undefined) return undefined;
  return {
    ...(JSON.parse(remapped(json, [rewritten])) as object),
    sourceRoot: "",
    sources: [file],
  };
}

function textOf(findings: Finding[]): string {
  return findings.map(({ plain }) => plain).join("");
}
