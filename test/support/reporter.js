const { reporters } = require("mocha");

/** Mocha's dots, then one line that CI systems can read. */
module.exports = class extends reporters.Dot {
  epilogue() {
    super.epilogue();
    console.log(`${this.stats.passes} passed, ${this.stats.failures} failed`);
  }
};
