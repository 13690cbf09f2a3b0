module.exports = {
  only: ["./examples"],
  plugins: ["pipewright/babel"],
  presets: ["@babel/preset-typescript"],
};
