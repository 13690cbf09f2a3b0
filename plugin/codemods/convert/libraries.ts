// Tells one `pipe` from another, by where it comes from.
import { isMember, unwrap, type Node, type NodeOf } from "../../compiler/parse/nodes";
import { keyOf, type Bindings } from "../../compiler/analyze/bindings";
import {
  isConvertiblePackage,
  isPipeModule,
  kindOf,
  packageOf,
  type Origin,
  type PipeKind,
} from "../rules/libraries";

export type Call = NodeOf<"CallExpression" | "OptionalCallExpression">;

/** What a `pipe` is, or else why it makes no pipeline. */
export type Meaning = PipeKind | { reason: string };

const ADVICE = ". If it applies functions to a value, name its module with --pipe <file>";
const COMPOSES = { reason: "this pipe composes functions, and is given no value" };
const OTHER_MEANINGS = new Map<string, Meaning>([
  ["ramda", COMPOSES],
  ["rambda", { reason: "Rambda's pipe has meant different things in different versions" }],
  ["remeda", { reason: "Remeda's pipe is lazy" }],
]);
const UNKNOWN = { reason: "nothing shows that this is the pipe of Effect, fp-ts or RxJS" };

// These give back what the user put in, which may be a stream of Node's.
const UNWRAPS_A_VALUE = /^(?:run|get|unsafe|decode|encode)|(?:Unsafe|Sync)$/;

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
  if (origin?.isNamed) return "function";
  const meaning =
    byImport(call, bindings) ?? (origin ? byOrigin(origin, call) : byCompany(call, bindings));
  const isMethod = meaning === "pipeable" || meaning === "observable";
  return isMethod && !isMember(call.callee) ? UNKNOWN : meaning;
}

function byImport({ callee }: Call, bindings: Bindings): Meaning | undefined {
  const imported = bindings.importOf(callee);
  if (!imported) return undefined;
  const { specifier, path } = imported;
  if (isPipeModule([specifier, ...path.slice(0, -1)].join("/"))) return "function";
  if (specifier === "rxjs" && path.length === 1) return COMPOSES;
  return OTHER_MEANINGS.get(packageOf(specifier));
}

function byOrigin(origin: Origin, { callee }: Call): Meaning {
  const { packageName } = origin;
  const advice = isMember(callee) ? "" : ADVICE;
  return (
    kindOf(origin) ??
    (packageName === "rxjs" ? COMPOSES : OTHER_MEANINGS.get(packageName)) ?? {
      reason: `this pipe is declared in ${packageName}, not in Effect, fp-ts or RxJS${advice}`,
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
  if (!isMember(callee)) return { reason: UNKNOWN.reason + ADVICE };
  // `utils.pipe(x, Effect.map(f))` may well be the function, passed on by a module of the user's.
  const owner = bindings.importOf(callee.object);
  if (owner && !isConvertiblePackage(owner.specifier)) return UNKNOWN;
  const [first] = steps;
  return isFromLibrary(callee.object) || (first && isFromLibrary(first)) ? "pipeable" : UNKNOWN;
}
