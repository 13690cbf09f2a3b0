const assert = require("node:assert/strict");
const { isDeepStrictEqual } = require("node:util");
const { Project, packagesIn, until } = require("../support/project");
const { Workbench } = require("./workbench");

const ORDERS = `import { inEuros, orders, sum, type Order } from "./shop";

export function revenue(country?: string) {
  return orders
    |> %.filter((order) => order.paid)
    |> if (country) %.filter((order) => order.country === country)
    |> %.map((order) => order.total)
    |> sum
    |> do console.log("cents", %)
    |> inEuros;
}

export const buyerOf = (order?: Order) => order
  ?|> %.buyer
  |> %.toUpperCase()
  |> inEuros;
`;
const SHOP = `export interface Order { buyer: string; country: string; paid: boolean; total: number }
export const orders: Order[] = [];
export const sum = (list: number[]) => list.reduce((a, b) => a + b, 0);
export const inEuros = (cents: number) => \`€\${cents / 100}\`;
`;
const THEN = "declare const user: { name: string } | null;\nexport const a = user?.then(String);\n";
const compilerOptions = { strict: true, target: "es2022", module: "preserve", types: [] };

/** Waits for an answer, as the editor gets to everything in its own time. */
async function eventually(ask, expected) {
  let found;
  await until(
    async () => isDeepStrictEqual((found = await ask()), expected),
    () => `${JSON.stringify(expected)}, and last found ${JSON.stringify(found)}`,
    200,
  );
}

describe("the packed extension in VS Code", function () {
  this.timeout(300_000);
  const project = new Project(
    {
      "app/package.json": { devDependencies: { pipewright: "*", typescript: "^7" } },
      "app/tsconfig.json": { compilerOptions },
      "app/orders.ts": ORDERS,
      "app/shop.ts": SHOP,
      "app/scratch.ts": "",
      "app/view.tsx": "",
      "caret/tsconfig.json": {
        compilerOptions: {
          ...compilerOptions,
          plugins: [{ name: "pipewright", topicToken: "^^" }],
        },
      },
      "caret/main.ts": "export const a: string = [1]\n  |> ^^.map((n) => n)\n  |> ^^.length;\n",
      "loose/package.json": { dependencies: { pipewright: "*" } },
      "loose/main.js": "export const a = [1]\n  |> %.join();\n",
      "other/package.json": {},
      "other/tsconfig.json": { compilerOptions },
      "other/main.ts": THEN,
    },
    { typescript: packagesIn("test/vscode", "typescript-7")["typescript-7"] },
  );
  const editor = new Workbench();
  const show = (name, text) => editor.show(project.path(name), text);
  const problems = () => editor.problems();
  const lines = () => editor.page.locator(".editor-group-container.active .view-line");

  /** The inlay hints on the page, from the top. */
  const hints = () =>
    lines().evaluateAll((all) =>
      all
        .sort((a, b) => a.offsetTop - b.offsetTop)
        .map((line) => [...line.querySelectorAll('[class*="dyn-rule"]')])
        .map((parts) =>
          parts
            .map((part) => part.textContent.replace(/\s/g, " "))
            .join("")
            .trim(),
        )
        .filter(Boolean),
    );

  const configure = (key, value) =>
    editor.run(
      (vscode, key, value) => vscode.workspace.getConfiguration().update(key, value ?? undefined),
      key,
      value,
    );

  const outline = () =>
    editor.run(async (vscode) => {
      const { uri } = vscode.window.activeTextEditor.document;
      const namesIn = (symbols = []) => symbols.flatMap((it) => [it.name, ...namesIn(it.children)]);
      return namesIn(
        await vscode.commands.executeCommand("vscode.executeDocumentSymbolProvider", uri),
      );
    });

  /** Makes the edit of a code action at the cursor, and gives whether there was one of that title. */
  const act = (title) =>
    editor.run(async (vscode, title) => {
      const { document, selection } = vscode.window.activeTextEditor;
      const ask = ["vscode.executeCodeActionProvider", document.uri, selection, undefined, 20];
      const action = (await vscode.commands.executeCommand(...ask)).find(
        (it) => it.title === title,
      );
      return Boolean(action) && vscode.workspace.applyEdit(action.edit);
    }, title);

  before(() => editor.start(project.folder));
  after(() => editor.stop());

  it("shows the one true error of a TypeScript 7 project, with no set-up", async () => {
    await show("app/orders.ts");
    await eventually(problems, ["16 2345"]);
  });

  it("shows the type after each step once, and follows the switch for hints", async () => {
    const types = ["Order[]", "Order[]", "number[]", "number", "number", "string"];
    const expected = [...types, "string", "string", "string | undefined"].map((it) => `: ${it}`);
    await show("app/orders.ts");
    await eventually(hints, expected);
    if (process.env.SCREENSHOT) {
      await editor.command("workbench.action.closeSidebar");
      await editor.command("editor.action.marker.next");
      await editor.page.locator(".marker-widget").waitFor();
      await editor.page.waitForTimeout(2000);
      const box = await editor.page.locator(".editor-group-container").boundingBox();
      const clip = { ...box, width: 820, height: 440 };
      await editor.page.screenshot({ path: process.env.SCREENSHOT, clip });
      await editor.command("closeMarkersNavigation");
    }
    await configure("editor.inlayHints.enabled", "off");
    await eventually(hints, []);
    await configure("js/ts.inlayHints.functionLikeReturnTypes.enabled", true);
    await configure("editor.inlayHints.enabled", null);
    await show("app/scratch.ts", "export function f() {\n  return 1\n    |> String;\n}\n");
    await eventually(hints, [": string", ": string"]);
    await configure("js/ts.inlayHints.functionLikeReturnTypes.enabled", null);
  });

  it("gives a hover on the topic, and an outline from the syntax server", async () => {
    await show("app/orders.ts");
    const hover = await editor.run(async (vscode) => {
      const { uri } = vscode.window.activeTextEditor.document;
      const ask = ["vscode.executeHoverProvider", uri, new vscode.Position(8, 31)];
      return (await vscode.commands.executeCommand(...ask))[0].contents[0].value;
    });
    assert.match(hover, /\(topic\) %: number\n/);
    const callbacks = ["%.filter() callback", "%.filter() callback", "%.map() callback"];
    await eventually(async () => (await outline()).sort(), [...callbacks, "buyerOf", "revenue"]);
  });

  it("highlights the operators and the topic, and no remainder", async () => {
    const expected = [
      "const a = 1 ‹?|>› f(‹%›, a % 2, a++ % 2)",
      "‹|>› `(%) ${‹%›}` ‹|>› if (a) ‹%› + 1",
      "‹|>› <p a={‹%›}>(%)</p>; // |> %",
      "b ‹|>=› await ‹%› % 2;",
    ];
    const scope = ["keyword.operator.relational.pipe", "variable.language.topic"];
    const textMateRules = [{ scope, settings: { foreground: "#010203" } }];
    await configure("editor.tokenColorCustomizations", { textMateRules });
    const marked = () =>
      lines().evaluateAll((all) =>
        all
          .sort((a, b) => a.offsetTop - b.offsetTop)
          .flatMap((line) => [...line.querySelectorAll("span > span")])
          .map((token) => {
            const isMarked = String(token.computedStyleMap().get("color")) === "rgb(1, 2, 3)";
            const text = token.textContent.replace(/\s/g, " ");
            return isMarked ? text.replace(/\S+/g, "‹$&›") : text;
          })
          .join(""),
      );
    // On a busy machine the editor gives up on a line, until it changes.
    await eventually(async () => {
      const shown = await marked();
      await show("app/view.tsx", "");
      await show("app/view.tsx", expected.join("\n").replace(/[‹›]/g, ""));
      return shown;
    }, expected.join(""));
    await configure("editor.tokenColorCustomizations", null);
    await show("app/orders.ts");
    await lines().getByText("revenue").waitFor();
    await lines().locator(".bracket-highlighting-0").first().waitFor();
    await eventually(() => lines().locator(".unexpected-closing-bracket").allTextContents(), []);
  });

  it("indents a new step, and not the line after an `if` step", async () => {
    const { keyboard } = editor.page;
    const step = "const a = 1\n    |> if (a) f(%)";
    await show("app/scratch.ts", "const a = 1‸ |> f\n");
    await editor.run((vscode) => {
      vscode.window.activeTextEditor.options = { insertSpaces: true, tabSize: 4, indentSize: 4 };
    });
    await keyboard.press("Enter");
    await eventually(() => editor.text(), "const a = 1\n    |> f\n");

    await show("app/scratch.ts", "const a = 1‸");
    await keyboard.type("\n|> 1");
    await eventually(() => editor.text(), "const a = 1\n    |> 1");

    await show("app/scratch.ts", `${step}‸`);
    await keyboard.press("Enter");
    await eventually(() => editor.text(), `${step}\n    `);
    await keyboard.type("|> 1");
    await eventually(() => editor.text(), `${step}\n    |> 1`);

    await show("app/scratch.ts", "if (a)‸");
    await keyboard.press("Enter");
    await eventually(() => editor.text(), "if (a)\n    ");
  });

  it("keeps the imports of a step with a typo", async () => {
    const text = `import { inEuros, sum } from "./shop";\n1\n  |> console.log("total" inEuros(%));\n`;
    await show("app/scratch.ts", text);
    await eventually(problems, ["3 99001"]);
    await editor.command("editor.action.organizeImports");
    assert.equal(await editor.text(), text);
    const mended = text.replace('"total"', '"total",');
    await show("app/scratch.ts", mended);
    await eventually(problems, []);
    await editor.command("editor.action.organizeImports");
    await eventually(() => editor.text(), mended.replace(", sum", ""));
  });

  it("warns of a skipped fallback and fixes it, and converts both ways", async () => {
    const lead = "declare const user: string | null;\nexport const a = ";
    await show("app/scratch.ts", `${lead}user ?|> %.at(0) ?? ‸"none";`);
    await eventually(problems, ["2 99101"]);
    await eventually(() => act("Apply the `??` to the whole pipeline"), true);
    await eventually(() => editor.text(), `${lead}(user ?|> %.at(0)) ?? "none";`);

    await show("app/scratch.ts", `${lead}‸Boolean(Number(String(user)));`);
    await eventually(() => act("Convert to pipeline"), true);
    await eventually(() => editor.text(), `${lead}user |> String |> Number |> Boolean;`);
    await show("app/scratch.ts", `${lead}user ‸|> String |> Number;`);
    await eventually(() => act("Convert to calls"), true);
    await eventually(() => editor.text(), `${lead}Number(String(user));`);
  });

  it("shows the compiled output beside the file, as it is typed", async () => {
    const beside = () =>
      editor.run((vscode) =>
        vscode.window.visibleTextEditors.find((it) => it.viewColumn === 2)?.document.getText(),
      );
    await show("app/scratch.ts", "1 |> String |> Number;");
    await editor.page.keyboard.press("F1");
    await editor.page.keyboard.type("Show compiled output");
    await editor.page.locator(".quick-input-list").getByText("Pipewright: Show compiled").click();
    await eventually(beside, "Number(String(1));");
    await show("app/scratch.ts", "1 |> 2;");
    await until(async () => /^\/\/ .*scratch\.ts:1:6/.test(await beside()));
    await editor.command("workbench.action.closeEditorsInOtherGroups");
  });

  it("serves a project that only its tsconfig.json configures, and one with none", async () => {
    await show("caret/main.ts");
    await eventually(problems, ["1 2322"]);
    await eventually(hints, [": number[]", ": number"]);
    await eventually(outline, ["a", "^^.map() callback"]);
    await show("loose/main.js");
    await eventually(hints, [": string"]);
    await eventually(problems, []);
  });

  it("leaves another project alone, until it depends on Pipewright", async () => {
    await show("other/main.ts");
    await eventually(problems, ["2 2339"]);
    await show("other/main.ts", `${THEN}export const b: 1 = ‸Boolean(Number(String(1)));\n`);
    await eventually(problems, ["2 2339", "3 2322"]);
    assert.equal(await act("Convert to pipeline"), false);
    project.write({ "other/package.json": { devDependencies: { pipewright: "*" } } });
    await eventually(problems, ["3 2322"]);
  });

  it("says once that the native server is on, and switches it off", async () => {
    const setting = "js/ts.experimental.useTsgo";
    const isOn = () =>
      editor.run((vscode, key) => vscode.workspace.getConfiguration().get(key), setting);
    const fix = editor.page.getByRole("button", { name: "Switch it off in this workspace" });
    await show("app/orders.ts");
    await configure(setting, true);
    await fix.click();
    await eventually(isOn, false);
    await configure(setting, true);
    await show("app/shop.ts");
    await editor.run((vscode) => void vscode.window.showWarningMessage("A later message"));
    await editor.page.locator(".notifications-toasts").getByText("A later message").waitFor();
    assert.equal(await fix.count(), 0);
  });
});
