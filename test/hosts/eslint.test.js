const { packagesIn } = require("../support/project");

require("../support/eslint-suite")(packagesIn("test/hosts", "eslint").eslint);
