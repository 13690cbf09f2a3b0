const net = require("node:net");
const { createInterface } = require("node:readline");
const vscode = require("vscode");

// Each line from the test is a function to call with the API, and is answered with its result.
exports.activate = () => {
  const socket = net.connect(process.env.PROBE_SOCKET);
  createInterface({ input: socket }).on("line", async (line) => {
    const { code, args } = JSON.parse(line);
    const answer = await (async () => ({ value: await (0, eval)(code)(vscode, ...args) }))().catch(
      (error) => ({ error: String(error.stack ?? error) }),
    );
    socket.write(`${JSON.stringify(answer)}\n`);
  });
};
