const text = "ts, js, ts, css";

const tags = text
  |> %.split(", ")
  |> new Set(%)
  |> Array.from
  |> %.sort()
  |> JSON.stringify;

console.log(tags);
