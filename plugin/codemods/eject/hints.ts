/** What a type checker knows of one step or then-step. Without it, the form that always works is used. */
export interface Hint {
  /** For a then-step: whether the value always has a `then` method, never has one, or has no type. */
  value?: "thenable" | "plain" | "any";
  /** The value's type has no `null` or `undefined`, so a skip must add none to the result's. */
  isNeverNullish?: boolean;
  /** The step's function, or the one that builds it, has one signature and no type parameter. */
  isSimple?: boolean;
  /** It is a type guard, and the only step on a name or a member such as `a.b`. */
  isGuard?: boolean;
  /** The value has the `pipe` method of Effect, or that of RxJS. */
  method?: "pipeable" | "observable";
  /** The step's result has that of RxJS. */
  givesObservable?: boolean;
  /** The name of the parameter that receives the value. */
  parameter?: string;
  /** A name for the value, made from that of its type. */
  typeName?: string;
  /** By the offset of a key: its object has an index signature. */
  isIndexed?: boolean;
  remedy?: Remedy;
}

/**
 * Another way to write a step, for where the usual one does not type-check.
 * - `context`: its held value `satisfies` the parameter that it is for.
 * - `constant`: its value is held before `pipe`, which then infers from a type that is final.
 * - `other-call`: `make(1)(x)` for `pipe(x, make(1))`, and the other way round.
 * - `unlisted`: `f(x)` for `pipe(x, f)`, unless `f` is curried.
 * - `flow`: its value is held in a `let` without a type, which may depend on itself in a loop.
 */
export type Remedy = "context" | "constant" | "other-call" | "unlisted" | "flow";

/** By the offset of a step's operator, or of the word `then`. */
export type Hints = ReadonlyMap<number, Hint>;
