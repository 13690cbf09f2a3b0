import type { TransformOptions, TransformResult } from "oxc-transform";
import { hasClassicJsx, languageOf, type Job, type Runnable } from "./job";
import { withLooseImports } from "./metadata-imports";
import { transformSync } from "./oxc-binding";
import { withFirstLine, type Stage, type StepMap } from "./stage";
import { HELPERS, isCommonJs, USE_STRICT } from "./syntax";
import { toCommonJs } from "./to-commonjs";

const EMPTY_EXPORT = "export {};\n";
/** `export = a` and `import a = require("a")`. */
const ASSIGNS = /(?:^|;)\s*(?:export\s*=|(?:export\s+)?import\s+[\w$]+\s*=\s*require\()/m;
const BEFORE_CLASS_FIELDS = /^es(?:\d|201\d|202[01])$/i;
/** How the code of a namespace ends. */
const NAMESPACE_END = /^\t*\}\)\((\S+) \|\| /gm;

/**
 * Removes types and JSX, and lowers what this Node lacks. Gives undefined for a file that Oxc finds
 * fault with, or would not get right.
 */
export function withOxc(input: Stage, job: Job): (Stage & Runnable) | undefined {
  const options = optionsFor(job);
  const result = transformSync(job.filename, input.code, options);
  if (result.errors.length > 0 || mergesNamespaces(result.code)) return undefined;
  const stripped = { code: tidied(result, job), maps: [result.map as StepMap, ...input.maps] };

  if (job.format !== "module" && !job.standsFor && isCommonJs(stripped.code)) {
    // For TypeScript, any `import` or `export` makes a file strict, even if none is left of them.
    const isStrict =
      job.emit.alwaysStrict || result.code.endsWith(EMPTY_EXPORT) || ASSIGNS.test(job.source);
    return {
      ...(isStrict ? withFirstLine(USE_STRICT, stripped) : stripped),
      format: "commonjs",
    };
  }
  if (job.format === "commonjs" || (!job.format && isWrittenForCommonJs(job))) {
    const converted = toCommonJs(stripped, job);
    if (converted && isCommonJs(converted.code)) {
      return { ...converted, format: "commonjs", isConverted: true };
    }
    if (job.format) return undefined;
  }
  if (hasUnloweredClass(stripped, job)) return undefined;
  if (result.helpersUsed.decorateMetadata) {
    const bare = transformSync(job.filename, input.code, {
      ...options,
      decorator: { legacy: true },
    });
    stripped.code = withLooseImports(stripped.code, bare.code);
  }
  return { ...stripped, format: "module" };
}

function optionsFor({ filename, format, emit, target }: Job): TransformOptions {
  const assignsFields = !(
    emit.useDefineForClassFields ?? !BEFORE_CLASS_FIELDS.test(emit.target ?? "")
  );
  const { jsxFactory: pragma, jsxFragmentFactory: pragmaFrag } = emit;
  return {
    lang: languageOf(filename),
    sourceType: format === "module" ? "module" : "unambiguous",
    target,
    sourcemap: true,
    helpers: { mode: "External" } as TransformOptions["helpers"],
    assumptions: { setPublicClassFields: assignsFields },
    typescript: {
      jsxPragma: pragma,
      jsxPragmaFrag: pragmaFrag,
      removeClassFieldsWithoutInitializer: assignsFields,
      onlyRemoveTypeImports:
        emit.verbatimModuleSyntax ||
        emit.preserveValueImports ||
        (emit.importsNotUsedAsValues ?? "remove") !== "remove",
    },
    decorator: {
      legacy: emit.experimentalDecorators,
      emitDecoratorMetadata: emit.emitDecoratorMetadata,
      strictNullChecks: emit.strictNullChecks ?? emit.strict ?? false,
    },
    jsx: {
      throwIfNamespace: false,
      ...(hasClassicJsx(emit)
        ? { runtime: "classic", pragma, pragmaFrag }
        : { importSource: emit.jsxImportSource, development: emit.jsx === "react-jsxdev" }),
    },
  };
}

/** No column moves, so the map still holds. */
function tidied({ code, helpersUsed }: TransformResult, { source }: Job): string {
  for (const name in helpersUsed) {
    code = code.replaceAll(`babelHelpers.${name}(`, `${HELPERS}.${name}(`);
  }
  // An import of a type alone does not make CommonJS a module.
  const hasAddedExport = code.endsWith(EMPTY_EXPORT) && !/\bexport\s*\{\s*\}/.test(source);
  return hasAddedExport ? code.slice(0, -EMPTY_EXPORT.length) : code;
}

/** Oxc does not let one part of a namespace see the exports of another. */
function mergesNamespaces(code: string): boolean {
  const names = [...code.matchAll(NAMESPACE_END)].map(([, name]) => name);
  return new Set(names).size < names.length;
}

/** Metadata names classes while modules load, which only CommonJS allows in a cycle of imports. */
function isWrittenForCommonJs({ emit }: Job): boolean {
  return !!emit.emitDecoratorMetadata && /^(?:commonjs|node)/i.test(emit.module ?? "commonjs");
}

/** Oxc passes standard decorators and `accessor` through. V8 tells them from text and comments. */
function hasUnloweredClass(stage: Stage, job: Job): boolean {
  if (!stage.code.includes("class") || !/(?<!\* )@|\baccessor\b/.test(stage.code)) return false;
  const script = toCommonJs(stage, job);
  return !script || !isCommonJs(`async () => {${script.code}}`);
}
