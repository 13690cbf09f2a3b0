import { esbuildPlugin } from "./esbuild-plugin";
import { factoryOf } from "../../project/modules/options";

export = factoryOf(esbuildPlugin);
