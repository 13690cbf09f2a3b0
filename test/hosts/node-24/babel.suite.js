// Run by ../node-24.test.js, under Node 24.
require("../../support/babel-fixtures")(require);
