const { testCheck } = require("./support/check-suite");
const { packagesIn } = require("./support/project");

testCheck(packagesIn(".", "typescript").typescript);
