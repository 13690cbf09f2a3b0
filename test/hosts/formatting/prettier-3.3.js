// Preloaded, this makes `prettier` name the oldest version that we support.
const Module = require("node:module");
const path = require("node:path");

const fromHere = Module.createRequire(path.join(__dirname, "package.json"));
const resolve = Module._resolveFilename;
Module._resolveFilename = (request, ...rest) =>
  /^prettier(?:\/|$)/.test(request)
    ? fromHere.resolve(request.replace("prettier", "prettier-3.3"))
    : resolve(request, ...rest);
