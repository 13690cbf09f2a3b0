// Preloaded under Wine. TypeScript 7's API talks to the compiler through a named pipe, of which the
// compiler holds a first instance only to keep the name. Windows lets no client connect to that one.
// Wine 8 does, and nobody answers. So that instance is taken up, and the caller's retry gets the next.
const fs = require("node:fs");

const { openSync } = fs;
const takenUp = new Set();

fs.openSync = (file, ...rest) => {
  if (String(file).startsWith("\\\\.\\pipe\\typescript-") && !takenUp.has(file)) {
    openSync(file, ...rest);
    takenUp.add(file);
  }
  return openSync(file, ...rest);
};
