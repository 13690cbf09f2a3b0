const assert = require("node:assert/strict");
const { SourceMapConsumer } = require("source-map-js");
const node24 = require("../support/node-24");
const { CLI, Project, packagesIn, placeOf, until } = require("../support/project");

const FOLDER = "test/hosts/angular";
const packages = packagesIn(
  FOLDER,
  ...Object.keys(require("./angular/package.json").devDependencies),
);

// No type is written on a step or a field: the templates see what the pipelines infer.
const APP = `import { AsyncPipe } from "@angular/common";
import { Component } from "@angular/core";
import { filter, map, of } from "rxjs";
import { shout, users } from "./users";

@Component({
  selector: "app-count",
  imports: [AsyncPipe],
  template: "{{ (count | async)?.toFixed(1) }}",
})
class Count {
  count = of("abc") |> map((text) => text.length);
}

@Component({
  selector: "app-root",
  imports: [AsyncPipe, Count],
  template: "{{ (active | async)?.label }} <app-count />",
})
export class App {
  active = users
    |> filter((user) => user.isActive)
    |> map((user) => ({ label: user.name.trim() |> shout }));
}
`;
const USERS = `import { from, map } from "rxjs";
import { mark } from "./mark.js";

export const users = from([" ada ", ""]) |> map((name) => ({ name, isActive: name !== "" }));
export const shout = (text: string) => text |> %.toUpperCase() |> % + mark("!");
`;

const FILES = {
  "package.json": { name: "app", private: true },
  "angular.json": {
    version: 1,
    cli: { analytics: false, cache: { environment: "all" } },
    projects: {
      app: {
        projectType: "application",
        root: "",
        sourceRoot: "src",
        architect: {
          build: {
            builder: "@angular/build:application",
            options: { browser: "src/main.ts", tsConfig: "tsconfig.app.json" },
            configurations: { development: { optimization: false, sourceMap: true } },
          },
          serve: {
            builder: "@angular/build:dev-server",
            options: { buildTarget: "app:build:development", prebundle: false },
          },
          test: { builder: "@angular/build:unit-test" },
        },
      },
    },
  },
  "tsconfig.json": {
    compilerOptions: {
      ...{ strict: true, skipLibCheck: true, isolatedModules: true, importHelpers: true },
      ...{ experimentalDecorators: true, target: "es2022", module: "preserve" },
    },
    angularCompilerOptions: { strictTemplates: true },
    files: [],
  },
  "tsconfig.app.json": { extends: "./tsconfig.json", files: ["src/main.ts"] },
  "tsconfig.spec.json": {
    extends: "./tsconfig.json",
    compilerOptions: { types: ["vitest/globals"] },
    include: ["src/*.spec.ts"],
  },
  "src/index.html": "<!doctype html><html><head></head><body><app-root></app-root></body></html>",
  "src/main.ts": `import { bootstrapApplication } from "@angular/platform-browser";
import { App } from "./app";

App |> bootstrapApplication;
`,
  "src/app.ts": APP,
  "src/users.ts": USERS,
  "src/mark.js": "export const mark = (text) => text |> %.trim();",
  "src/mark.d.ts": "export function mark(text: string): string;",
  "src/app.spec.ts": `import { TestBed } from "@angular/core/testing";
import { App } from "./app";

it("renders", async () => {
  const fixture = App |> TestBed.createComponent;
  await fixture.whenStable();
  fixture.nativeElement.textContent |> expect(%).toBe("ADA! 3.0");
});
`,
};

/** Each error of a build, as `code file:line:column`. Angular counts columns from 0. */
const errorsIn = (output) =>
  [...output.matchAll(/ERROR\]? (\w+):[^]*?(src\/\S+:\d+:\d+):/g)]
    .map(([, code, place]) => `${code} ${place}`)
    .sort();

function errorAt(code, file, text, marker) {
  const { line, column } = placeOf(text, marker);
  return `${code} ${file}:${line}:${column - 1}`;
}

describe("pipewright exec ng", () => {
  const options = { command: node24, env: { NG_CLI_ANALYTICS: "false" } };
  const NG = ["exec", "node_modules/@angular/cli/bin/ng.js"];
  const NGC = ["exec", "node_modules/@angular/compiler-cli/bundles/src/bin/ngc.js"];
  const projectOf = (files) => new Project({ ...FILES, ...files }, packages);
  const ng = (project, ...args) => project.cli([...NG, ...args], options);
  const tsconfigWith = (changes) => {
    const { compilerOptions, ...rest } = FILES["tsconfig.json"];
    return { "tsconfig.json": { ...rest, compilerOptions: { ...compilerOptions, ...changes } } };
  };

  // The option decides whether TypeScript or esbuild takes out the types.
  for (const isolatedModules of [true, false]) {
    it(`builds, with maps to the source, where isolatedModules is ${isolatedModules}`, () => {
      const project = projectOf(tsconfigWith({ isolatedModules }));
      const { status, output } = ng(project, "build", "-c", "development");
      assert.equal(status, 0, output);
      const code = project.read("dist/app/browser/main.js");
      const map = new SourceMapConsumer(JSON.parse(project.read("dist/app/browser/main.js.map")));
      for (const [file, text, marker] of [
        ["src/app.ts", APP, "user.name.trim"],
        ["src/users.ts", USERS, "isActive:"],
      ]) {
        const { line, column } = placeOf(code, marker);
        const found = map.originalPositionFor({ line, column: column - 1 });
        assert.equal(found.source, file);
        assert.deepEqual({ line: found.line, column: found.column + 1 }, placeOf(text, marker));
        assert.equal(map.sourceContentFor(file), text);
      }
    });
  }

  it("names a fault in a step, and one in a template that reads a pipeline's type", () => {
    const app = APP.replace("?.label", "?.lable")
      .replace("toFixed(1)", "trimEnd()")
      .replace("user.isActive", "user.isActiv");
    const project = projectOf({ "src/app.ts": app });
    // The second run finds Angular's cache.
    for (let run = 0; run < 2; run++) {
      const { status, output } = ng(project, "build");
      assert.deepEqual(errorsIn(output), [
        errorAt("TS2339", "src/app.ts", app, "trimEnd"),
        errorAt("TS2551", "src/app.ts", app, "lable"),
        errorAt("TS2551", "src/app.ts", app, "isActiv"),
      ]);
      assert.match(output, /\|> filter\(\(user\) => user\.isActiv\)/);
      assert.doesNotMatch(output, /_pipe/);
      assert.equal(status, 1);
    }
  });

  it("refuses declarations that would lose an inferred type", () => {
    const project = projectOf({
      "tsconfig.json": {
        ...tsconfigWith({ declaration: true })["tsconfig.json"],
        files: ["src/users.ts"],
      },
    });
    const ngc = () => project.cli([...NGC, "--outDir", "lib", "--rootDir", "src"], options);
    assert.match(
      ngc().output,
      /TS99001.*Write it out, for: export declare const users:.* name: string;/,
    );
    const type = 'import("rxjs").Observable<{ name: string }>';
    project.write({ "src/users.ts": USERS.replace("const users", `$&: ${type}`) });
    assert.deepEqual(ngc().output, "");
    assert.match(project.read("lib/users.d.ts"), /shout: \(text: string\) => string;/);
  });

  it("runs tests, and names a failure at its line", () => {
    const spec = `${FILES["src/app.spec.ts"]}it("fails", () => 1 |> String |> expect(%).toBe("2"));\n`;
    const project = projectOf({ "src/app.spec.ts": spec });
    const { status, output } = ng(project, "test", "--watch=false");
    assert.match(output, /1 failed \| 1 passed/);
    const { line, column } = placeOf(spec, 'toBe("2")');
    assert.ok(output.includes(`src/app.spec.ts:${line}:${column}`), output);
    assert.equal(status, 1);
  });

  it("serves, and follows an edit into the file that it breaks", async () => {
    const project = projectOf();
    const server = project.start([CLI, ...NG, "serve", "--port", "0"], options);
    try {
      const [address] = /http:\/\/localhost:\d+/.exec(await server.next(/Local: .*\n/));
      const served = async () => (await fetch(`${address}/main.js`)).text();
      assert.match(await served(), /text\.toUpperCase\(\).*mark\("!"\)/);

      project.write({ "src/users.ts": USERS.replace("({ name, ", "({ name: name.length, ") });
      const output = await server.next(/ERROR[^]*src\/app\.ts:\d+:\d+:/);
      assert.deepEqual(errorsIn(output), [errorAt("TS2339", "src/app.ts", APP, "trim()")]);

      project.write({ "src/users.ts": USERS.replace('"!"', '"?"') });
      await until(async () => /mark\("\?"\)/.test(await served()));
    } finally {
      server.stop();
    }
  });
});
