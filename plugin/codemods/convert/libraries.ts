// Tells one `pipe` from another, by where it comes from.
import { isMember, unwrap, type Node, type NodeOf } from "../../compiler/parse/nodes";
import { keyOf, type Bindings } from "../../compiler/analyze/bindings";

export type Call = NodeOf<"CallExpression" | "OptionalCallExpression">;

/** Where a type checker finds a `pipe` declared. */
export interface Origin {
  packageName: string;
  /** The file's name, without folders and extensions. */
  module: string;
}

/** `pipe(x, f)`, `x.pipe(f)`, or else why it is neither. */
export type Meaning = "function" | "method" | { reason: string };

const CONVERTIBLE = new Set(["effect", "fp-ts", "rxjs"]);
const COMPOSES = { reason: "this pipe composes functions, and is given no value" };
const OTHER_MEANINGS = new Map<string, Meaning>([
  ["ramda", COMPOSES],
  ["rambda", { reason: "Rambda's pipe has meant different things in different versions" }],
  ["remeda", { reason: "Remeda's pipe is lazy" }],
]);
const UNKNOWN = { reason: "nothing shows that this is the pipe of Effect, fp-ts or RxJS" };

// These give back what the user put in, which may be a stream of Node's.
const UNWRAPS_A_VALUE = /^(?:run|get|unsafe|decode|encode)|(?:Unsafe|Sync)$/;

export function isConvertiblePackage(specifier: string): boolean {
  return CONVERTIBLE.has(packageOf(specifier));
}

/** The identifier that names what a call calls, if that may be a `pipe`. */
export function pipeNameOf(call: Call, bindings: Bindings): Node | undefined {
  const { callee } = call;
  if (isMember(callee)) {
    return !callee.computed && keyOf(callee.property) === "pipe" ? callee.property : undefined;
  }
  const isPipe = keyOf(callee) === "pipe" || bindings.importOf(callee)?.path.at(-1) === "pipe";
  return isPipe && callee.type === "Identifier" ? callee : undefined;
}

export function meaningOf(call: Call, bindings: Bindings, origin: Origin | undefined): Meaning {
  const meaning =
    byImport(call, bindings) ?? (origin ? byOrigin(origin) : byCompany(call, bindings));
  return meaning === "method" && !isMember(call.callee) ? UNKNOWN : meaning;
}

function byImport({ callee }: Call, bindings: Bindings): Meaning | undefined {
  const imported = bindings.importOf(callee);
  if (!imported) return undefined;
  const whole = [imported.specifier.replace(/\.[cm]?js$/, ""), ...imported.path].join("/");
  if (/^effect(?:\/Function)?\/pipe$/.test(whole)) return "function";
  if (/^fp-ts(?:\/lib|\/es6)?\/(?:function|pipeable)\/pipe$/.test(whole)) return "function";
  if (whole === "rxjs/pipe") return COMPOSES;
  return OTHER_MEANINGS.get(packageOf(imported.specifier));
}

function byOrigin({ packageName, module }: Origin): Meaning {
  if (packageName === "effect") return module === "Function" ? "function" : "method";
  if (packageName === "rxjs") return module === "Observable" ? "method" : COMPOSES;
  if (packageName === "fp-ts" && (module === "function" || module === "pipeable"))
    return "function";
  return (
    OTHER_MEANINGS.get(packageName) ?? {
      reason: `this pipe is declared in ${packageName}, not in Effect, fp-ts or RxJS`,
    }
  );
}

/** Without types, a method is the library's if the library made its object or one of its steps. */
function byCompany({ callee, arguments: steps }: Call, bindings: Bindings): Meaning {
  const isFromLibrary = (expression: Node): boolean => {
    const node = unwrap(expression);
    const isCall = node.type === "CallExpression" || node.type === "NewExpression";
    const imported = bindings.importOf(isCall ? node.callee : node);
    if (!imported || !/^(?:effect|rxjs)$/.test(packageOf(imported.specifier))) return false;
    return !isCall || !UNWRAPS_A_VALUE.test(imported.path.at(-1) ?? "");
  };
  if (!isMember(callee)) return UNKNOWN;
  // `utils.pipe(x, Effect.map(f))` may well be the function, passed on by a module of the user's.
  const owner = bindings.importOf(callee.object);
  if (owner && !isConvertiblePackage(owner.specifier)) return UNKNOWN;
  const [first] = steps;
  return isFromLibrary(callee.object) || (first && isFromLibrary(first)) ? "method" : UNKNOWN;
}

function packageOf(specifier: string): string {
  return specifier.split("/", 1)[0] ?? "";
}
