const clamp = (port) => Math.min(Math.max(port, 1024), 65535);

function settingsFrom(environment) {
  const settings = {
    port: environment.PORT?.then(Number)?.then(clamp) ?? 8080,
    hosts: (environment.HOSTS ?|> %.split(",") |> new Set(%) |> [...%]) ?? [],
    name: environment.NAME,
  };
  settings.name ?|>= %.trim() |> %.toLowerCase();
  return settings;
}

settingsFrom({ PORT: "80", HOSTS: "a,b,a", NAME: " Shop " }) |> JSON.stringify |> console.log;
