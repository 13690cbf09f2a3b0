// Each export wraps the function of its name in a tool's code. See `Seam` in project/tools.ts.
export { createPreprocessor, getDependenciesFromScript } from "./knip";
export { createTypeScriptCheckerWorker, writeDiagnostics } from "./language-servers";
export { createLanguageService, updateOutput } from "./ts-node";
export { createProgram, emitFilesAndReportErrors, getPreEmitDiagnostics } from "./tsc";
