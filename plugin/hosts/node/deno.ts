import type { LoadHook } from "node:module";

/** Once there is any `load` hook, Deno's `require` runs JSON and addons, such as Oxc, as JavaScript. */
const load: LoadHook = (url, context, next) => {
  const [extension] = /\.(?:json|node)$/.exec(url) ?? [];
  if (!extension || !context.conditions.includes("require")) return next(url, context);
  const source = `require("node:module")._extensions["${extension}"](module, __filename);`;
  return { format: "commonjs", source, shortCircuit: true };
};

export const denoHooks = { load };
