const assert = require("node:assert/strict");
const { Starter, TIME_LIMIT } = require("../support/real-project");

const PAGE = `import { twice } from "./twice";
import styles from "./page.module.css";

export default function Home() {
  return <main className={styles.main}>{21 |> twice |> \`answer \${%}\`}</main>;
}\n`;
const ROUTE = "export const GET = () => 21 |> % * 2 |> Response.json(%);\n";
const FILES = {
  "app/page.tsx": PAGE,
  "app/page.module.css": ".main { margin: 0; }\n",
  "app/twice.ts": "export const twice = (n: number) => n |> % * 2;\n",
  "app/api/route.ts": ROUTE,
  // Were its matcher lost, it would answer every request.
  "proxy.ts": `export const proxy = () => "stop" |> %.toUpperCase() |> new Response(%);
export const config = { matcher: "/guarded" };\n`,
};

describe("create-next-app", function () {
  this.timeout(TIME_LIMIT);
  let project;

  before(() => {
    project = new Starter();
    project.generate(
      "create-next-app app --yes --ts --eslint --app --empty --no-tailwind --skip-install --disable-git --use-npm --no-agents-md --no-agent-feedback",
    );
    project.pin("next").install();
    project.init();
    project.write(FILES);
    // Git ignores it, so a fresh clone has none. It declares CSS modules.
    project.sh("rm next-env.d.ts");
  });

  async function assertServes(script) {
    const line = `npm run ${script} -- --hostname localhost`;
    const [page, api, guarded] = await project.servedAll(line, ["/", "/api", "/guarded"]);
    assert.match(page, />answer 42</);
    assert.deepEqual([api, guarded], ["42", "STOP"]);
  }

  for (const bundler of ["--turbopack", "--webpack"]) {
    it(`builds and serves piped route files with ${bundler}`, async () => {
      project.sh(`npm run build -- ${bundler}`);
      await assertServes("start");
    });
  }

  it("serves them in development", () => assertServes("dev"));

  it("fails a bare `next build` for a wrong type", () => {
    const wrong = { "app/page.tsx": PAGE.replace("21", '"21"') };
    project.assertFailsWith(wrong, "npx next build", /page\.tsx\(5,\d+\).*TS2345/);
  });

  it("fails for a syntax error in a route file, and for a setting that Turbopack would miss", () => {
    const wrong = {
      "app/page.tsx": "export default () => 1 +* 2;\n",
      "app/api/route.ts": `${ROUTE}export const preferredRegion = "home";\n`,
    };
    const both =
      /^(?=[^]*page\.tsx:1:25)(?=[^]*route\.ts:2:14: Turbopack cannot see `preferredRegion`)/;
    project.assertFailsWith(wrong, "npm run build", both);
  });

  it("lints", () => {
    const wrong = { "app/twice.ts": "export const twice = (n: number) => n |> (% as any);\n" };
    project.assertFailsWith(wrong, "npm run lint", /no-explicit-any[^]*1 problem/);
  });
});
