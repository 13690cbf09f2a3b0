import type { RollupPlugin } from "./options";
import { pluginFor } from "./plugin";

export = pluginFor<RollupPlugin>("rollup");
