// ts-node checks and emits one text. Code made to run infers badly, so a second service does the checking.
import type ts from "typescript";
import { compile } from "../../../../compiler/compile";
import type { Projection } from "../../../../compiler/targets/check/projection";
import { readText } from "../../../../project/encoding";
import { projectFile } from "../../../../project/projections";
import { settingsToRun } from "../../../../project/debugging";
import { remapped } from "../../../../typescript/output-maps";
import { nearestCaller, type View } from "../view";
import { mapperOf } from "./tsc";

type Factory = (host: ts.LanguageServiceHost, ...rest: unknown[]) => ts.LanguageService;
type Updater = (output: string, fileName: string, map: string, ...rest: unknown[]) => string;

export function createLanguageService(own: Factory): Factory {
  // The program that ts-node runs may use TypeScript too.
  if (!nearestCaller(/\/lib\/typescript\.js$/).includes("/ts-node/")) return own;
  return (host, ...rest) => {
    const projections = new Map<string, Projection | undefined>();
    const projectionOf = (fileName: string): Projection | undefined => {
      if (!projections.has(fileName)) {
        projections.set(fileName, projectFile(fileName, readText(fileName) ?? "") ?? undefined);
      }
      return projections.get(fileName);
    };
    const checkedHost: ts.LanguageServiceHost = {
      ...host,
      getScriptSnapshot(fileName) {
        const text = projectionOf(fileName)?.text;
        return text === undefined ? host.getScriptSnapshot(fileName) : snapshotOf(text);
      },
      // ts-node gives a file a new version when it is loaded, which changes nothing here.
      getScriptVersion: (fileName) =>
        projectionOf(fileName) ? "checked" : host.getScriptVersion(fileName),
    };
    const [emitter, checker] = [own(host, ...rest), own(checkedHost)];
    const mapper = mapperOf(projectionOf);
    return {
      ...emitter,
      getSyntacticDiagnostics: (name) =>
        mapper.map(name, "syntactic", checker.getSyntacticDiagnostics(name)),
      getSemanticDiagnostics: (name) =>
        mapper.map(name, "semantic", checker.getSemanticDiagnostics(name)),
    };
  };
}

/** TypeScript does not follow the source map of its input. */
export function updateOutput(own: Updater, view: View): Updater {
  return (output, fileName, map, ...rest) => {
    const source = view.sourceOf(fileName);
    if (source === undefined) return own(output, fileName, map, ...rest);
    const rewritten = compile(source, fileName, settingsToRun(fileName));
    return own(output, fileName, remapped(map, [rewritten]), ...rest);
  };
}

function snapshotOf(text: string): ts.IScriptSnapshot {
  return {
    getText: (start, end) => text.slice(start, end),
    getLength: () => text.length,
    getChangeRange: () => undefined,
  };
}
