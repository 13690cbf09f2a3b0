const { testCheck } = require("../support/check-suite");
const { packagesIn } = require("../support/project");

Object.values(packagesIn("test/hosts", "typescript", "typescript-7")).forEach(testCheck);
