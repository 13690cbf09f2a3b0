// Each answer from the hooks' thread wakes every request that still waits on the main thread. With
// a thousand imports under way, answers that trickle in cost more than the compiling.
import { setImmediate as nextTurn } from "node:timers/promises";

/** Small enough to keep both threads at work. */
const LARGEST_BATCH = 200;

let batch: Promise<void> | undefined;
let requests = 0;

/** Holds the answers of a hook until no more requests are queued, and gives them all at once. */
export function batched<Args extends unknown[], Answer>(
  hook: (...args: Args) => Answer | Promise<Answer>,
): (...args: Args) => Promise<Answer> {
  return async (...args) => {
    requests++;
    const answer = await hook(...args);
    await (batch ??= gather());
    return answer;
  };
}

/** Node takes one request from its queue in each turn of the event loop. */
async function gather(): Promise<void> {
  let seen: number;
  do {
    seen = requests;
    await nextTurn();
  } while (requests > seen && requests < LARGEST_BATCH);
  // Once the loop has run dry, Node takes no second request until the first has its answer.
  void nextTurn();
  batch = undefined;
  requests = 0;
}
