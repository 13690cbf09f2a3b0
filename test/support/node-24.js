const path = require("node:path");

module.exports = path.join(__dirname, "../hosts/node_modules/node24/bin/node");
