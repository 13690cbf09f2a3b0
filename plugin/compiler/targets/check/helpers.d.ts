// Types for the text that the checker reads in place of a pipeline. None of this exists at run time.

type Primitive = string | number | bigint | boolean | symbol | null | undefined;
type Thenable = { then: (...args: never) => unknown };
type Step<In, Out> = (value: In) => Out;

/** It is `Result`, as `Yes` is left to its default. But inference sees `Other` in it too. */
type Both<Yes, Result, Other> = NoInfer<Yes> extends true ? Result : Other;

/** `A`, if the last two overloads of `F` take it, and do not take just any array or object. */
type Wide<F, A> = F extends {
  (value: infer P, ...rest: never): unknown;
  (value: infer Q, ...rest: never): unknown;
}
  ? [A] extends [P & Q]
    ? unknown[] extends Q
      ? undefined
      : Record<string, unknown> extends Q
        ? undefined
        : A
    : undefined
  : undefined;

/** The union with `Step` lets a curried step infer from the value, and `F` keeps its whole type. */
interface Given<Exact, A> {
  fit<F = Step<A, unknown>>(step: F | Step<A, unknown>): F;

  /** With the call inside, the step also infers from where its result goes. */
  apply<B, R, F = Step<A, B>, Yes = true>(
    step: F | Step<A, B>,
    call: (step: F, value: Exact, wide: Wide<F, A>) => R,
  ): Both<Yes, R, B>;
}

interface Helpers {
  /** Lets a curried step infer from the value. Without an inference, errors do not cascade. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  pipe<A, B = any>(value: A, step: (value: A) => B): B;

  /** Of a literal, `A` is the widened type. `Exact` is not widened, as it stands in the result by itself. */
  given<Exact, A, Yes = true>(value: Exact | A): Both<Yes, Given<Exact, A>, Exact>;

  /** The result of a `?|>` that stops: nothing at all, unless the value can be nullish. */
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  skipped(value: {}): never;
  skipped(value: unknown): undefined;

  awaited<T>(value: T): Awaited<T>;

  through<A>(value: A, steps: readonly []): A;
  through<A, B>(value: A, steps: readonly [Step<A, B>]): B;
  through<A, B, C>(value: A, steps: readonly [Step<A, B>, Step<B, C>]): C;
  through<A, B, C, D>(value: A, steps: readonly [Step<A, B>, Step<B, C>, Step<C, D>]): D;
  through<A, B, C, D, E>(
    value: A,
    steps: readonly [Step<A, B>, Step<B, C>, Step<C, D>, Step<D, E>],
  ): E;
  through<A, B, C, D, E, F>(
    value: A,
    steps: readonly [Step<A, B>, Step<B, C>, Step<C, D>, Step<D, E>, Step<E, F>],
  ): F;
  through<A, B, C, D, E, F, G>(
    value: A,
    steps: readonly [Step<A, B>, Step<B, C>, Step<C, D>, Step<D, E>, Step<E, F>, Step<F, G>],
  ): G;
  through<A, B, C, D, E, F, G, H>(
    value: A,
    steps: readonly [
      Step<A, B>,
      Step<B, C>,
      Step<C, D>,
      Step<D, E>,
      Step<E, F>,
      Step<F, G>,
      Step<G, H>,
    ],
  ): H;
  through<A, B, C, D, E, F, G, H, I>(
    value: A,
    steps: readonly [
      Step<A, B>,
      Step<B, C>,
      Step<C, D>,
      Step<D, E>,
      Step<E, F>,
      Step<F, G>,
      Step<G, H>,
      Step<H, I>,
    ],
  ): I;
  through<A, B>(
    value: A,
    steps: Iterable<(value: A) => B> & Iterable<(value: NoInfer<B>) => unknown>,
  ): A | B;
  through<A>(value: A, steps: Iterable<(value: A) => A>): A;
}

declare global {
  // Every value has the members of `Object`, and no completion list offers them.
  interface Object {
    _pipewright: Helpers;

    /**
     * Put before each then-step. As a link it keeps the optional chain whole, so a thenable keeps
     * its own `then`, and the chain still narrows what it starts from.
     */
    _pipewrightThen<T extends Thenable>(this: T): T;
    _pipewrightThen<T extends Primitive | (object & { then?: Primitive })>(
      this: T,
    ): { then<R>(step: (value: T) => R): R };
    _pipewrightThen<T>(this: T): {
      then<R>(
        step: (value: Awaited<T>) => R,
      ): T extends Promise<unknown>
        ? Promise<Awaited<R>>
        : T extends { then(...args: never): infer Result }
          ? Result extends PromiseLike<unknown>
            ? PromiseLike<Awaited<R>>
            : Result
          : R;
    };
  }
}

export {};
