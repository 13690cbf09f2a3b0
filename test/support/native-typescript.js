const { packagesIn } = require("./project");

/** The folders of the first TypeScript 7 and of the newest, by version. */
module.exports = Object.fromEntries(
  Object.values({
    ...packagesIn("test/hosts/language-server", "typescript-7.0"),
    ...packagesIn("test/hosts", "typescript-7"),
  }).map((folder) => [require(`${folder}/package.json`).version, folder]),
);
