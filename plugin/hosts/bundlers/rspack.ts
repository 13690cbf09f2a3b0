import { factoryOf } from "./options";
import { webpackPlugin } from "./webpack-plugin";

export = factoryOf((options) => webpackPlugin(options, "rspack"));
