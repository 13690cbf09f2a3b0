import { createRequire } from "node:module";

const MAIN_MODULE = /[\\/]svelte-language-server[\\/]dist[\\/]src[\\/]server\.js$/;

type Method<Self, Args extends unknown[], Result> = (this: Self, ...args: Args) => Result;

/** The modules of the svelte-language-server that this process is. */
export class Server {
  private readonly wrappers: (() => void)[] = [];

  private constructor(private readonly load: (id: string) => unknown) {}

  static running(): Server | undefined {
    const main = Object.keys(require.cache).find((id) => MAIN_MODULE.test(id));
    return main === undefined ? undefined : new Server(createRequire(main));
  }

  /**
   * Plans to wrap a function, named by its path from the exports of a module.
   * @throws if it is not there.
   */
  wrap<Self, Args extends unknown[], Result>(
    module: string,
    path: string,
    wrapper: (original: Method<Self, Args, Result>) => Method<Self, Args, Result>,
  ): void {
    const keys = path.split(".");
    const name = keys.pop() as string;
    const owner = keys.reduce(
      (value, key) => Object(value[key]) as Record<string, unknown>,
      this.load(module) as Record<string, unknown>,
    );
    const original = owner[name];
    if (typeof original !== "function") throw new Error(`${module} has no ${path}.`);
    this.wrappers.push(() => (owner[name] = wrapper(original as Method<Self, Args, Result>)));
  }

  /** All at once: a server that read our text and did not move its answers would make wrong edits. */
  applyWrappers(): void {
    for (const apply of this.wrappers) apply();
  }
}
