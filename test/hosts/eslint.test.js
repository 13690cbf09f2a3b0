const testEslint = require("../support/eslint-suite");
const { packagesIn } = require("../support/project");

const OLDEST = "test/hosts/formatting";

testEslint(packagesIn("test/hosts", "eslint").eslint);
testEslint(packagesIn(OLDEST, "eslint").eslint, OLDEST);
