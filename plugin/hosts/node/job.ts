import type { TsConfigJson } from "get-tsconfig";
import type { Settings } from "../../compiler/options";

export type Format = "module" | "commonjs";

/** The options of a tsconfig.json that bear on the code that runs. */
export const EMIT_OPTIONS = [
  "alwaysStrict",
  "emitDecoratorMetadata",
  "experimentalDecorators",
  "importsNotUsedAsValues",
  "jsx",
  "jsxFactory",
  "jsxFragmentFactory",
  "jsxImportSource",
  "module",
  "preserveValueImports",
  "strict",
  "strictNullChecks",
  "target",
  "useDefineForClassFields",
  "verbatimModuleSyntax",
] as const;

export type EmitOptions = Pick<TsConfigJson.CompilerOptions, (typeof EMIT_OPTIONS)[number]>;

/** All that making a file runnable may read, as it is also the key in the cache. */
export interface Job {
  filename: string;
  source: string;
  settings: Settings;
  /** Undefined where the file's syntax decides. */
  format: Format | undefined;
  emit: EmitOptions;
  /** The Node that runs the code, such as `node22.12.0`. */
  target: string;
}

export interface Runnable {
  /** JavaScript, with an inline source map. */
  code: string;
  format: Format;
  /** Whether `import` and `export` were turned into CommonJS. */
  isConverted?: boolean;
  warning?: string;
}

export function isPlainJavaScript(filename: string): boolean {
  return /\.[cm]?js$/.test(filename);
}

export function languageOf(filename: string): "js" | "jsx" | "ts" | "tsx" {
  return filename.replace(/^.*\.[cm]?/is, "").toLowerCase() as "js";
}

export function hasClassicJsx({ jsx, jsxFactory }: EmitOptions): boolean {
  return jsx === "react" || (!!jsxFactory && !jsx?.startsWith("react-jsx"));
}
