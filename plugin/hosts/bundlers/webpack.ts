import type { WebpackPlugin } from "./options";
import { pluginFor } from "./plugin";

export = pluginFor<WebpackPlugin>("webpack");
