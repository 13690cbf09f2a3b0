// This runs inside the traced program, in Node or in the playground.
import type { Probe, Sight, TracedPipeline } from "../../compiler/targets/run/tracing";
import { isPlainPromise } from "./preview";

export interface Outcome {
  kind: "value" | "skipped" | "threw";
  /** The value or the error, as text. */
  text: string;
}

/** Hears of a run. A value has to be made into text at once, as a later step may change it. */
export interface Observer {
  show(value: unknown, kind: "value" | "threw"): string;
  end(run: Run): void;
}

const SKIPPED: Outcome = { kind: "skipped", text: "" };

/** One run of a traced pipeline. */
export class Run implements Probe {
  /** Of the head, and of each step so far. */
  readonly outcomes: Outcome[] = [];
  /** The value that the current step got. */
  private input: unknown;
  private isStepSkipped = false;
  private hasEnded = false;

  constructor(
    readonly pipeline: TracedPipeline,
    private readonly observer: Observer,
  ) {}

  run<Result>(evaluate: () => Result): Result {
    try {
      return evaluate();
    } catch (error) {
      this.fail(error);
      // Node would quote this line as the place of an uncaught error, but for the comment on it.
      throw error; // node-do-not-add-exception-line
    }
  }

  see<Seen>(value: Seen, sight: Sight): Seen {
    if (this.hasEnded) return value;
    if (sight === "step") this.pass(value);
    else if (sight === "if") this.isStepSkipped = !value;
    else if (sight === "nullish" && value) this.skipRest();
    else if (sight === "await" && isPlainPromise(value)) {
      void Promise.prototype.then.call(value, undefined, (error) => this.fail(error));
    }
    return value;
  }

  /** Gives a text to the value that the last step got, for an observer that made none on the way. */
  showInput(show: (value: unknown) => string): void {
    const source = this.outcomes.findLast(({ kind }) => kind === "value");
    if (source) source.text = show(this.input);
  }

  private pass(value: unknown): void {
    const { outcomes, observer } = this;
    outcomes.push(
      this.isStepSkipped ? SKIPPED : { kind: "value", text: observer.show(value, "value") },
    );
    this.input = value;
    this.isStepSkipped = false;
    if (outcomes.length === this.pipeline.steps.length) this.end();
  }

  private skipRest(): void {
    while (this.outcomes.length < this.pipeline.steps.length) this.outcomes.push(SKIPPED);
    this.end();
  }

  private fail(error: unknown): void {
    if (this.hasEnded) return;
    this.outcomes.push({ kind: "threw", text: this.observer.show(error, "threw") });
    this.end();
  }

  private end(): void {
    this.hasEnded = true;
    this.observer.end(this);
  }
}
