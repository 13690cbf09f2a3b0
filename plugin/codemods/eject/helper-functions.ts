// The functions that ejected code may need, as they are written into the user's file.

export type HelperKind = "pipe" | "through" | "withThen";

/** A file that has this sentence in a comment has the function too. */
export const SUMMARIES: Record<HelperKind, string> = {
  pipe: "Gives a value to a step, which can then infer its types from that value.",
  through: "Passes a value through each of the steps, in order.",
  withThen:
    "Gives `then(step)` to any value. On one that is no promise, it calls the step at once.",
};

export const MOST_OWN_STEPS = 9;

/** The name of the module with the functions that several files need. */
export const HELPERS_MODULE = "pipe-helpers";

const JS_DOC: Record<HelperKind, string[]> = {
  pipe: ["@template A, B", "@param {A} value", "@param {(value: A) => B} step"],
  through: ["@template A", "@param {A} value", "@param {Iterable<(value: A) => A>} steps"],
  withThen: ["@param {any} value", "@returns {{ then(step: (value: any) => any): any }}"],
};

const THROUGH_BODY = `{
  for (const step of steps) value = step(value);
  return value;
}`;

const withThenBody = (annotation: string): string => `{
  if (value == null) return value;
  const { then } = value${annotation && " as { then?: unknown }"};
  return {
    then: (step${annotation}) =>
      typeof then === "function" ? Reflect.apply(then, value, [step]) : step(value),
  };
}`;

/** `steps` is the most that a `pipe` is given. */
export function typedHelper(kind: HelperKind, name: string, steps: number): string {
  const signatures = { pipe: typedPipe, through: typedThrough, withThen: typedWithThen }[kind];
  return `/** ${SUMMARIES[kind]} */\n${signatures(`function ${name}`, steps)}`;
}

export function untypedHelper(kind: HelperKind, name: string): string {
  const doc = [SUMMARIES[kind], ...JS_DOC[kind]].map((line) => ` * ${line}\n`).join("");
  const rest = {
    pipe: "(value, step) {\n  return step(value);\n}",
    through: `(value, steps) ${THROUGH_BODY}`,
    withThen: `(value) ${withThenBody("")}`,
  }[kind];
  return `/**\n${doc} */\nfunction ${name}${rest}`;
}

/** For the module that several files share. */
export function exportedHelper(kind: HelperKind, isTypeScript: boolean): string {
  const text = isTypeScript ? typedHelper(kind, kind, MOST_OWN_STEPS) : untypedHelper(kind, kind);
  return text.replace(/^function /gm, "export function ");
}

function typedPipe(start: string, steps: number): string {
  if (steps === 1) {
    return `${start}<A, B>(value: A, step: (value: A) => B): B {\n  return step(value);\n}`;
  }
  const overloads = Array.from({ length: steps }, (_, last) => {
    const types = [..."ABCDEFGHIJ"].slice(0, last + 2);
    const parameters = types.slice(1).map((to, index) => {
      const from = types[index] as string;
      return `${(from + to).toLowerCase()}: (value: ${from}) => ${to}`;
    });
    return `${start}<${types.join(", ")}>(value: A, ${parameters.join(", ")}): ${types.at(-1)};\n`;
  });
  const parameters = "value: unknown, ...steps: ((value: unknown) => unknown)[]";
  return `${overloads.join("")}${start}(${parameters}): unknown ${THROUGH_BODY}`;
}

function typedThrough(start: string): string {
  return `${start}<A, Z>(
  value: A,
  steps: readonly [...((value: never) => unknown)[], (value: never) => Z],
): Z;
${start}<A, B>(value: A, steps: Iterable<(value: A) => B>): A | B;
${start}(value: unknown, steps: Iterable<(value: never) => unknown>): unknown ${THROUGH_BODY.replace("step(value)", "step(value as never)")}`;
}

function typedWithThen(start: string): string {
  return `${start}<T extends { then: (...args: never) => unknown } | null | undefined>(value: T): T;
${start}<T extends string | number | bigint | boolean | (object & { then?: undefined }) | null | undefined>(
  value: T,
): { then<R>(step: (value: NonNullable<T>) => R): R } | (T & (null | undefined));
${start}<T>(value: T):
  | {
      then<R>(
        step: (value: Awaited<NonNullable<T>>) => R,
      ): T extends Promise<unknown>
        ? Promise<Awaited<R>>
        : T extends PromiseLike<unknown>
          ? PromiseLike<Awaited<R>>
          : R;
    }
  | (T & (null | undefined));
${start}(value: unknown): unknown ${withThenBody(": (value: unknown) => unknown")}`;
}
