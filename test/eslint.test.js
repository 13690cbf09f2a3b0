const { packagesIn } = require("./support/project");

require("./support/eslint-suite")(packagesIn(".", "eslint").eslint);
