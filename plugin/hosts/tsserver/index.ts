// tsserver finds this file through `typesVersions`, not `exports`, so its entries there have no extension.
// One of them stands for `main`, as TypeScript 5.4 takes no plugin name with a slash.
import type ts from "typescript";
import type { TypeScript } from "../../typescript/diagnostics";
import { decorate, entriesOf } from "./decorate";

/** The editor plugin, for an entry in tsconfig.json. */
function pipewright({ typescript }: { typescript: TypeScript }): ts.server.PluginModule {
  return { create: (info) => decorate(typescript, info, () => entriesOf(info.project)) };
}

export = pipewright;
