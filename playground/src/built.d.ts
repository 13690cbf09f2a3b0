// What scripts/playground.js puts into the page's bundle.

/** The text of each example, by its title. */
declare const EXAMPLES: Record<string, string>;

/** The bundle of worker.ts. */
declare const WORKER_SOURCE: string;
