const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const http = require("node:http");
const path = require("node:path");
const { pathToFileURL } = require("node:url");
const { isDeepStrictEqual } = require("node:util");
const { transform } = require("pipewright");
const { chromium } = require("playwright-core");
const { eject } = require("../../dist/codemods/eject/eject");
const { settingsFrom } = require("../../dist/compiler/options");
const { blocksIn } = require("../support/docs");
const { Project, root, until } = require("../support/project");

describe("the playground", () => {
  let server, address, browser, page, requests, pageErrors;

  before(async () => {
    server = new Project().start([path.join(root, "scripts/playground.js")]);
    [address] = /http:\S+/.exec(await server.next(/http:\S+\n/));
    const executablePath = execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
    browser = await chromium.launch({ executablePath });
  });
  after(async () => {
    await browser?.close();
    server?.stop();
  });
  beforeEach(async () => {
    page = await browser.newPage();
    requests = [];
    pageErrors = [];
    page.on("request", (request) => requests.push(request.url()));
    page.on("pageerror", (error) => pageErrors.push(error.message));
  });
  afterEach(async () => {
    await page.close();
    assert.deepEqual(pageErrors, []);
  });

  const open = (fields, base = address) => page.goto(`${base}#${new URLSearchParams(fields)}`);
  const textIn = async (side) => (await linesIn(side)).map(({ code }) => code).join("\n");
  const linesIn = (side) =>
    page.locator(`#${side} .cm-line`).evaluateAll((lines) =>
      lines.map((line) => {
        const values = [...line.querySelectorAll(".values span")].map((span) => span.textContent);
        return { code: line.textContent.slice(0, -values.join("").length || undefined), values };
      }),
    );
  async function showsValues(expected) {
    let found;
    const matches = async () =>
      isDeepStrictEqual(
        (found = (await linesIn("source")).map(({ values }) => values.join(" "))),
        expected,
      );
    await until(matches, () => JSON.stringify({ expected, found }));
  }
  const styleOf = (selector, key) =>
    page
      .locator(selector)
      .first()
      .evaluate((node, key) => globalThis.getComputedStyle(node)[key], key);
  const logged = () => page.locator("#log li").allTextContents();

  async function run(ending = "Finished.") {
    await page.getByRole("button", { name: "Run" }).click();
    await page.locator("#status", { hasText: ending }).waitFor();
    return logged();
  }

  it("opens on a pipeline with its values, on a phone too, in the dark", async () => {
    await page.setViewportSize({ width: 390, height: 660 });
    await page.emulateMedia({ colorScheme: "dark" });
    await page.goto(address);
    const last = page.locator(".values", { hasText: `'["css","js","ts"]'` });
    let box;
    // There is none if the editor draws the line again just then.
    await until(async () => (box = await last.boundingBox()));
    assert.ok(box.y + box.height < 660);
    assert.equal(await styleOf("section", "backgroundColor"), "rgb(23, 22, 29)");
  });

  it("shows each step's value as one types, and indents the steps", async () => {
    await open({ code: "" });
    await page
      .getByLabel("Source")
      .pressSequentially("2 + 1\n|> % * 2 |> String\n|> if (false) Number\n");
    await showsValues(["3", '6 "6"', "skipped", ""]);
    await page.keyboard.type("|> do null.x;\n1;");
    await showsValues([
      "3",
      '6 "6"',
      "skipped",
      "threw TypeError: Cannot read properties of null (reading 'x')",
      "",
    ]);
    assert.equal(
      await textIn("source"),
      "2 + 1\n  |> % * 2 |> String\n  |> if (false) Number\n  |> do null.x;\n1;",
    );
  });

  it("colours the code in and after a pipeline", async () => {
    await open({ code: 'a |> %.b("|> %") % 2\n ?|> if (%) do f(% / 3) |> ...g; // %\nlet c = 4;' });
    const texts = (name) => page.locator(`#source .${name}`).allTextContents();
    assert.deepEqual(await texts("pipe"), ["|>", "%", "?|>", "%", "%", "|>"]);
    assert.deepEqual(await texts("pipe-keyword"), ["if", "do"]);
    assert.deepEqual(await texts("tok-number"), ["2", "3", "4"]);
    assert.deepEqual(await texts("tok-keyword"), ["let"]);
  });

  it("shows the code that a person would write, and the compiled form on a click", async () => {
    const code = "function f(a) {\n  return g(a) |> [%, %];\n}";
    await open({ code });
    assert.equal(await textIn("output"), eject(code, "a.ts", settingsFrom({}, {})).text);
    assert.doesNotMatch(await textIn("output"), /_pipe|\|>/);
    await page.getByText("Compiled", { exact: true }).click();
    assert.equal(await textIn("output"), transform(code).code);
  });

  it("marks a fault in place, and dims the last good output", async () => {
    await open({ code: "x |> f |> g" });
    await page.getByText("Compiled", { exact: true }).click();
    await page.getByLabel("Source").click();
    await page.keyboard.press("Control+End");
    await page.keyboard.press("Backspace");
    await page.keyboard.type("100");
    await page.locator(".cm-lintRange-error", { hasText: /^100$/ }).waitFor();
    assert.match(await page.textContent("#fault"), /^Line 1, column 11: This step is a literal/);
    assert.equal(await textIn("output"), "g(f(x))");
    assert.equal(await styleOf("#output .cm-content", "opacity"), "0.4");

    await page.keyboard.type(" * %");
    assert.equal(await textIn("output"), transform("x |> f |> 100 * %").code);
    assert.equal(await page.locator(".cm-lintRange-error").count(), 0);
  });

  it("follows the options, and keeps them with the text in a link", async () => {
    const code = "x |> f(^^); // € & #+%\np?.then(g);";
    await open({ code });
    await page.getByText("Compiled", { exact: true }).click();
    await page.getByLabel("Topic").selectOption("^^");
    assert.equal(await textIn("output"), transform(code, { topicToken: "^^" }).code);
    await page.getByLabel("Proposal").selectOption("hack");
    const expected = "f(x); // € & #+%\np?.then(g);";
    assert.equal(await textIn("output"), expected);

    await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await page.getByRole("button", { name: "Copy link" }).click();
    await page.getByText("The link is copied.").waitFor();
    const link = await page.evaluate("navigator.clipboard.readText()");
    await page.goto("about:blank");
    await page.goto(link);
    assert.deepEqual([await textIn("source"), await textIn("output")], [code, expected]);
  });

  it("runs each recipe of the docs, and logs the values that it claims", async () => {
    await page.goto(address);
    await page.getByLabel("Example").selectOption("A report on orders");
    assert.deepEqual(await run(), ["All paid orders: €165.00", "From €100: €120.00"]);
    const tight = (text) => text.replace(/[\s"]/g, "");
    for (const { heading, text } of blocksIn("recipes.md")) {
      await page.getByLabel("Example").selectOption(heading);
      const claims = text.match(/(?<=\/\/ => ).*/g);
      assert.deepEqual((await run()).map(tight), claims.map(tight), heading);
    }
  });

  it("runs nothing when a link is opened, and shows markup as text", async () => {
    const markup = "<img src=x onerror=alert(1)>";
    await open({ code: `console.log("${markup}");`, proposal: markup });
    assert.equal(await textIn("output"), `console.log("${markup}");`);
    // Nor does an edit make it the visitor's own. The link changes after the same pause as a run starts.
    await page.getByLabel("Source").pressSequentially("0;");
    await page.waitForURL(/0%3B/);
    assert.equal(await page.textContent("#status"), "Code from a link waits for Run.");
    assert.deepEqual([page.frames().length, await logged()], [1, []]);
    assert.deepEqual(await run(), [markup]);
    assert.equal(await page.locator("img[src=x]").count(), 0);
  });

  it("stops an endless loop, and endless logging", async () => {
    await open({ code: "console.log(1); for (;;);" });
    assert.deepEqual(await run("Stopped at the time limit"), ["1"]);
    await open({ code: "for (;;) console.log(2);" });
    await until(async () => (await textIn("source")).includes("log(2)"));
    assert.equal((await run("Stopped after 500 lines")).length, 500);
    assert.equal(page.frames().length, 1);
  });

  it("shows what the code throws, at once or later", async () => {
    const code = 'setTimeout(() => { throw new TypeError("later"); }, 20); import "fs";';
    await open({ code });
    await run();
    await until(async () => (await logged()).length === 2);
    assert.deepEqual(await logged(), [
      'Error: Cannot import "fs". The playground has lodash and rxjs.',
      "TypeError: later",
    ]);
  });

  it("keeps the code from the page, its storage and the network", async () => {
    let hits = 0;
    const other = http.createServer((_, response) => response.end(String(++hits)));
    await new Promise((resolve) => other.listen(0, "127.0.0.1", resolve));
    const url = `http://127.0.0.1:${other.address().port}/`;
    await open({
      code: `console.log(origin, typeof document);
        try { indexedDB.open("a"); } catch (error) { console.log(error.name); }
        await fetch("${url}", { mode: "no-cors" }).catch(() => console.log("no fetch"));
        try { importScripts("${url}"); } catch { console.log("no script"); }`,
    });
    const lines = await run().finally(() => other.close());
    assert.deepEqual(
      [lines, hits],
      [["null undefined", "SecurityError", "no fetch", "no script"], 0],
    );
  });

  it("works from a file, with no request but for its own three", async () => {
    const folder = pathToFileURL(path.join(root, "playground/")).href;
    await open(
      { code: "<b>{2 |> % * 21}</b> |> console.log", language: "tsx" },
      `${folder}index.html`,
    );
    assert.deepEqual(await run(), ['{ type: "b", props: { children: 42 } }']);
    const files = requests
      .filter((url) => !url.startsWith("blob:"))
      .map((url) => url.replace(folder, ""));
    assert.deepEqual(files.sort(), ["build/page.js", "index.html", "style.css"]);
  });

  it("works by keyboard on a narrow screen", async () => {
    await page.setViewportSize({ width: 320, height: 640 });
    await open({ code: "" });
    const stops = [];
    for (let count = 0; count < 10; count++) {
      await page.keyboard.press("Tab");
      stops.push(
        await page.evaluate("document.activeElement.id || document.activeElement.ariaLabel"),
      );
      if (stops.at(-1) !== "Source") continue;
      await page.keyboard.type("7 |> console.log");
      await page.keyboard.press("Control+Enter");
    }
    const controls = ["language", "proposal", "topicToken", "thenChains"];
    assert.deepEqual(stops, ["example", "run", "share", "Source", ...controls, "plain", "Output"]);
    await page.locator("#status", { hasText: "Finished." }).waitFor();
    assert.deepEqual([await textIn("source"), await logged()], ["7 |> console.log", ["7"]]);
    assert.equal(await page.evaluate("document.documentElement.scrollWidth"), 320);
  });
});
