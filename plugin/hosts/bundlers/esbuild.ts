import type { EsbuildPlugin } from "./options";
import { pluginFor } from "./plugin";

export = pluginFor<EsbuildPlugin>("esbuild");
