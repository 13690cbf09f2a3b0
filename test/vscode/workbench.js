const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const net = require("node:net");
const path = require("node:path");
const { createInterface } = require("node:readline");
const { chromium } = require("playwright-core");
const { VSIX } = require("../../editor/vscode/build");
const { Project } = require("../support/project");
const { CODE_SERVER, NODE_24 } = require("./install");

// None of these is about pipes: they keep the network, dialogs and side bars out of the way.
const SETTINGS = {
  "js/ts.tsserver.automaticTypeAcquisition.enabled": false,
  "typescript.disableAutomaticTypeAcquisition": true,
  "extensions.autoCheckUpdates": false,
  "json.schemaDownload.enable": false,
  "npm.fetchOnlinePackageInfo": false,
  "security.workspace.trust.enabled": false,
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.colorTheme": "Dark Modern",
  "chat.disableAIFeatures": true,
  "git.enabled": false,
  "files.autoSave": "off",
  "editor.minimap.enabled": false,
};

/** A real VS Code with the packed extension installed, in Chromium. */
class Workbench {
  async start(folder) {
    const home = new Project({ "data/User/settings.json": SETTINGS }, { pipewright: null });
    const socket = home.path("probe.sock");
    const env = {
      EXTENSIONS_GALLERY: "{}",
      PROBE_SOCKET: socket,
      XDG_CONFIG_HOME: home.folder,
      XDG_DATA_HOME: home.folder,
    };
    const args = [CODE_SERVER, "--user-data-dir", home.path("data")];
    args.push("--extensions-dir", home.path("extensions"));
    fs.cpSync(path.join(__dirname, "probe"), home.path("extensions/probe"), { recursive: true });
    const installed = home.run([...args, "--install-extension", VSIX], { command: NODE_24, env });
    assert.equal(installed.status, 0, installed.output);

    this.probes = net.createServer().listen(socket);
    args.push("--auth", "none", "--bind-addr", "127.0.0.1:0");
    args.push("--disable-telemetry", "--disable-update-check", "--disable-proxy");
    this.server = home.start(args, { command: NODE_24, env });
    const address = /http:\/\/127\.0\.0\.1:\d+\//;
    const [origin] = address.exec(await this.server.next(address));

    this.browser = await chromium.launch({
      executablePath: execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
      args: ["--disable-gpu", "--disable-quic"],
    });
    this.page = await this.browser.newPage({ viewport: { width: 1000, height: 720 } });
    this.page.setDefaultTimeout(120_000);
    await this.page.route(
      (url) => !url.href.startsWith(origin),
      (route) => route.abort(),
    );
    const [[connection]] = await Promise.all([
      once(this.probes, "connection"),
      this.page.goto(`${origin}?folder=${encodeURIComponent(folder)}`),
    ]);
    this.connection = connection;
    this.answers = createInterface({ input: connection })[Symbol.asyncIterator]();
  }

  /** Calls a function with VS Code's API, in the extension host. It can use only its arguments. */
  async run(code, ...args) {
    this.connection.write(`${JSON.stringify({ code: `(${code})`, args })}\n`);
    const { value, error } = JSON.parse((await this.answers.next()).value);
    if (error) throw new Error(error);
    return value;
  }

  command(...args) {
    return this.run((vscode, ...args) => vscode.commands.executeCommand(...args), ...args);
  }

  /** Opens a file. A `text` takes the place of its own, with the cursor at `‸`. */
  show(file, text = null) {
    return this.run(
      async (vscode, file, text) => {
        const editor = await vscode.window.showTextDocument(vscode.Uri.file(file), {
          viewColumn: 1,
        });
        if (text === null) return;
        const all = new vscode.Range(0, 0, editor.document.lineCount, 0);
        await editor.edit((edit) => edit.replace(all, text.replace("‸", "")));
        const cursor = editor.document.positionAt(text.indexOf("‸"));
        editor.selection = new vscode.Selection(cursor, cursor);
        // Its answer comes once the page has the selection too.
        await vscode.commands.executeCommand("workbench.action.focusActiveEditorGroup");
      },
      file,
      text,
    );
  }

  text() {
    return this.run((vscode) => vscode.window.activeTextEditor.document.getText());
  }

  /** The errors and warnings of the active file, as `line code`. */
  problems() {
    return this.run((vscode) =>
      vscode.languages
        .getDiagnostics(vscode.window.activeTextEditor.document.uri)
        .filter(({ severity }) => severity <= vscode.DiagnosticSeverity.Warning)
        .map(({ range, code }) => `${range.start.line + 1} ${code}`),
    );
  }

  async stop() {
    // Closing the window first lets the extension host end its servers.
    await this.page?.goto("about:blank");
    await this.browser?.close();
    this.server?.stop();
    this.probes?.close();
  }
}

module.exports = { Workbench };
