import { factoryOf } from "../../project/modules/options";
import { webpackPlugin } from "./webpack-plugin";

export = factoryOf((options) => webpackPlugin(options, "webpack"));
