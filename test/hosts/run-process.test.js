const assert = require("node:assert/strict");
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const net = require("node:net");
const { CLI, Project, until } = require("../support/project");

/** Starts `pipewright run` in a process group of its own, and waits for the program's first message. */
async function start(source, options) {
  const project = new Project({ "a.ts": `${source}\nprocess.pid |> process.send!(%);` });
  const child = spawn(process.execPath, [CLI, "run", "a.ts"], {
    cwd: project.folder,
    detached: true,
    stdio: ["ignore", "inherit", "inherit", "ipc"],
    ...options,
  });
  const [pid] = await once(child, "message");
  const next = async () => (await once(child, "message"))[0];
  return { child, pid, next };
}

function isRunning(pid) {
  try {
    // An orphan may wait as a zombie for a while, where the first process is slow to reap.
    return !/\) Z /.test(require("node:fs").readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}

describe("a program under `pipewright run`", () => {
  const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGUSR1", "SIGUSR2"];
  const COUNTS = `const got: string[] = [];
    for (const name of ${JSON.stringify(SIGNALS)}) process.on(name, () => process.send!(got.push(name)));
    process.on("SIGALRM", () => process.send!(got, () => process.exit(5)));
    setInterval(() => {}, 1000);`;

  it("gets each signal once, whether it is sent to the command or to its group", async () => {
    const { child, next } = await start(COUNTS);
    const sent = [];
    for (const target of [child.pid, -child.pid, child.pid]) {
      for (const signal of SIGNALS) {
        process.kill(target, signal);
        await next();
        sent.push(signal);
      }
    }
    child.kill("SIGALRM");
    const [got, ending] = await Promise.all([next(), once(child, "exit")]);
    assert.deepEqual([got, ending], [sent, [5, null]]);
  });

  for (const signal of ["SIGUSR2", "SIGTERM", "SIGKILL"]) {
    it(`dies of ${signal} along with the command`, async () => {
      const { child, pid } = await start("setInterval(() => {}, 1000);");
      assert.ok(isRunning(pid));
      child.kill(signal);
      assert.deepEqual(await once(child, "exit"), [null, signal]);
      await until(() => !isRunning(pid));
    });
  }

  for (const [serialization, expected] of [
    ["json", ["1970-01-01T00:00:00.000Z", {}]],
    ["advanced", [new Date(0), new Set([1])]],
  ]) {
    it(`trades messages with a parent, in the ${serialization} form, until that hangs up`, async () => {
      const source = 'process.on("message", (date) => process.send!([date, new Set([1])]));';
      const { child, next } = await start(source, { serialization });
      child.send(new Date(0));
      assert.deepEqual(await next(), expected);
      child.disconnect();
      assert.deepEqual(await once(child, "exit"), [0, null]);
    });
  }

  it("is handed a server", async () => {
    const source =
      'process.once("message", (_, server) => process.send!(server.address().port, () => process.exit()));';
    const { child, next } = await start(source);
    const server = net.createServer().listen(0, "127.0.0.1");
    await once(server, "listening");
    child.send("server", server);
    assert.equal(await next(), server.address().port);
    server.close();
    await until(() => child.exitCode === 0);
  });

  it("has no `process.send` without such a parent, and reads standard input", () => {
    const source = 'require("fs").readFileSync(0, "utf8") |> console.log(%, process.send);';
    const { output } = new Project({ "a.cts": source }).cli(["run", "a.cts"], { input: "in" });
    assert.equal(output, "in undefined\n");
  });
});
