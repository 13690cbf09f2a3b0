const assert = require("node:assert/strict");
const { RealProject } = require("../support/real-project");

const SERVICE = `import { Injectable } from '@nestjs/common';

@Injectable()
export class Greeter {
  greet(name: string): string {
    return name |> %.trim() |> \`Hello, \${%}\`;
  }
}\n`;

// The settings are those that `nest new` writes.
const FILES = {
  "nest-cli.json": { sourceRoot: "src", compilerOptions: { deleteOutDir: true } },
  ".prettierrc": { singleQuote: true },
  "tsconfig.json": {
    compilerOptions: {
      module: "nodenext",
      target: "es2023",
      isolatedModules: true,
      declaration: true,
      emitDecoratorMetadata: true,
      experimentalDecorators: true,
      sourceMap: true,
      outDir: "dist",
      rootDir: ".",
      incremental: true,
      skipLibCheck: true,
      strict: true,
      types: ["vitest/globals", "node"],
    },
  },
  "tsconfig.build.json": {
    extends: "./tsconfig.json",
    compilerOptions: { rootDir: "src" },
    include: ["src"],
    exclude: ["**/*spec.ts"],
  },
  "vitest.config.ts": `import { defineConfig } from 'vitest/config';\n\nexport default defineConfig({ test: { globals: true } });\n`,
  "src/greeter.ts": SERVICE,
  "src/app.ts": `import { Controller, Get, Module } from '@nestjs/common';
import { Greeter } from './greeter.js';

@Controller()
export class Home {
  constructor(private readonly greeter: Greeter) {}

  @Get()
  index(): string {
    return ' pipes '|>this.greeter.greet;
  }
}

@Module({ controllers: [Home], providers: [Greeter] })
export class App {}\n`,
  "src/app.spec.ts": `import { Test } from '@nestjs/testing';
import { App, Home } from './app.js';

it('greets', async () => {
  const app = await Test.createTestingModule({ imports: [App] }).compile();
  app.get(Home).index() |> expect(%).toBe('Hello, pipes');
});\n`,
  "src/main.ts": `import { NestFactory } from '@nestjs/core';
import { App } from './app.js';

const app = await NestFactory.create(App);
await app.listen(process.env.PORT |> Number, 'localhost');\n`,
};

describe("a NestJS app", () => {
  let project;

  before(() => {
    project = new RealProject(FILES).pin("nest");
    project.install();
    project.init();
  });

  it("builds, with its dependencies injected", async () => {
    project.sh("npm run build");
    assert.equal(await project.served("node dist/main.js", "/"), "Hello, pipes");
  });

  it("starts in watch mode, and from its source", async () => {
    for (const line of ["npm run start:dev", "npx pipewright run src/main.ts"])
      assert.equal(await project.served(line, "/"), "Hello, pipes");
  });

  it("passes its tests", () => assert.match(project.sh("npm test"), /1 passed/));

  it("fails the build for a wrong type", () => {
    const wrong = { "src/greeter.ts": SERVICE.replace("%.trim()", "Math.abs") };
    project.assertFailsWith(wrong, "npm run build", /greeter\.ts.*TS2345/);
  });

  it("formats", () => {
    project.sh("npm run format");
    assert.match(project.read("src/app.ts"), /' pipes ' \|> this\.greeter\.greet;/);
  });
});
