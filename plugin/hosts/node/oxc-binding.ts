import { createRequire } from "node:module";
import { readManifest } from "../../project/settings";

type Oxc = typeof import("oxc-transform");

/**
 * The package's entry is an ES module, which `require` cannot load on the hooks' thread from Node 22
 * to 24.11. All that it does is to find the native binding for this machine.
 */
function loadOxc(): Oxc {
  const manifest = require.resolve("oxc-transform/package.json");
  const load = createRequire(manifest);
  const names = Object.keys(readManifest(manifest).optionalDependencies ?? {});
  for (const name of names.filter((name) => name.includes(`${process.platform}-${process.arch}`))) {
    try {
      return load(name) as Oxc;
    } catch {
      // This one is for another C library.
    }
  }
  return load("oxc-transform") as Oxc;
}

export const { transformSync, moduleRunnerTransformSync } = loadOxc();
