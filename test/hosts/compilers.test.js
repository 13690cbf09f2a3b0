// A tool that runs after Pipewright does with a pipeline what it does with its twin, written by hand.
describe("the next compiler", () => {
  require("./compilers/rendering.suite");
  require("./compilers/react.suite");
  require("./compilers/coverage.suite");
  require("./compilers/tree-shaking.suite");
});
