import { factoryOf } from "./options";
import { rollupPlugin } from "./rollup-plugin";

export = factoryOf((options) => rollupPlugin(options, "rolldown"));
