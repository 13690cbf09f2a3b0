import type { ParserOptions, ParserPlugin } from "@babel/parser";

const TYPESCRIPT_FILE = /\.[cm]?ts$/i;
const TSX_FILE = /\.tsx$/i;
const JAVASCRIPT_FILE = /\.(?:[cm]?js|jsx)$/i;
const DECLARATION_FILE = /\.d\.(?:\w+\.)?[cm]?ts$/i;

// Syntax that runtimes or TypeScript accept, and that Babel 7 still keeps behind a plugin.
const SHIPPED_SYNTAX: ParserPlugin[] = [
  "decoratorAutoAccessors",
  "deferredImportEvaluation",
  "deprecatedImportAssert",
  "sourcePhaseImports",
];

/** The ways a file might be meant, most likely first. The first that parses is taken. */
export function* dialectsFor(
  filename: string | undefined,
  source: string,
): Generator<ParserOptions> {
  // Only the older decorators may stand on parameters, and only the newer ones after `export`.
  const decoratorStyles: ParserPlugin[] = source.includes("@")
    ? ["decorators", "decorators-legacy"]
    : ["decorators"];
  for (const sourceType of ["module", "script"] as const) {
    for (const language of languagesFor(filename ?? "")) {
      for (const decorators of decoratorStyles) {
        yield {
          sourceType,
          plugins: [...language, decorators, ...SHIPPED_SYNTAX],
          // Whether the file is CommonJS, or a part of a Vue or Svelte file, is the host's to know.
          allowReturnOutsideFunction: true,
          allowNewTargetOutsideFunction: true,
          allowUndeclaredExports: true,
        };
      }
    }
  }
}

function languagesFor(filename: string): ParserPlugin[][] {
  if (JAVASCRIPT_FILE.test(filename)) return [["jsx"], ["jsx", "flow"]];
  if (TSX_FILE.test(filename)) return [["jsx", "typescript"]];
  if (TYPESCRIPT_FILE.test(filename)) {
    return [[["typescript", { dts: DECLARATION_FILE.test(filename) }]]];
  }
  return [["jsx"], ["jsx", "typescript"], ["typescript"], ["jsx", "flow"]];
}

export function isScriptFile(filename: string): boolean {
  return [JAVASCRIPT_FILE, TYPESCRIPT_FILE, TSX_FILE].some((pattern) => pattern.test(filename));
}

/** A script block of a component, or a module with Svelte's runes. */
export function isReactiveFile(filename: string): boolean {
  return /\.(?:vue|svelte)\.\w+$/.test(filename);
}
