import { esbuildPlugin } from "./esbuild-plugin";
import { factoryOf } from "./options";

export = factoryOf(esbuildPlugin);
