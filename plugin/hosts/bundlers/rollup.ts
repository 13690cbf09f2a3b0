import { factoryOf } from "../../project/modules/options";
import { rollupPlugin } from "./rollup-plugin";

export = factoryOf((options) => rollupPlugin(options, "rollup"));
