/** An edit that might change what a file means. The user is shown what to add instead. */
export class Refusal extends Error {
  /** `offset` is where in the file the obstacle is. */
  constructor(
    reason: string,
    readonly offset?: number,
  ) {
    super(reason);
  }
}
