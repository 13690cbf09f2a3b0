/** Past these the compiler refuses a file. docs/limits.md states them for users. */
export const MAX_STEPS = 10_000;
export const MAX_PIPELINE_NESTING = 100;
export const MAX_SOURCE_LENGTH = 10_000_000;

/** Other syntax may nest until the call stack ends, which is always deeper than this. */
export const GUARANTEED_SYNTAX_NESTING = 100;

/**
 * Steps nested into one expression before the value is put in a variable. The tools that read our
 * output recurse, and overflow at a few hundred nested calls.
 */
export const MAX_NESTED_STEPS = 40;
