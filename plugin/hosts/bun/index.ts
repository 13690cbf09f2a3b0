import { factoryOf } from "../../project/modules/options";
import { bunPlugin, type BunPlugin } from "./plugin";

// As a `preload`, this file hooks the runtime. `Bun.build` takes the plugin that its export makes.
(globalThis as { Bun?: { plugin(plugin: BunPlugin): void } }).Bun?.plugin(bunPlugin({}));

export = factoryOf(bunPlugin);
