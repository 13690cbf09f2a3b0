/** `EFFORT=100 npm test` runs the random tests 100 times as long; `SEED` picks other cases. */
module.exports = {
  effort: Number(process.env.EFFORT ?? 1),
  seed: Number(process.env.SEED ?? 1),
};
