/* eslint-disable @typescript-eslint/no-require-imports -- a parser is large, and loads when it is used */
import type { Parser, Printer } from "prettier";
import { VALID_VALUES } from "../../options";
import { withPipes } from "./parser";
import { printingPipes } from "./printer";

/** Each of Prettier's parsers for JavaScript and TypeScript, and the module that has it. */
const PARSER_MODULES = {
  babel: "babel",
  "babel-flow": "babel",
  "babel-ts": "babel",
  typescript: "typescript",
  flow: "flow",
  acorn: "acorn",
  espree: "acorn",
  meriyah: "meriyah",
};

interface BuiltIn {
  parsers: Record<string, Parser>;
  printers: { estree: Printer };
}

const builtIn = (name: string): BuiltIn => require(`prettier/plugins/${name}`) as BuiltIn;

const choiceOf = (key: "proposal" | "topicToken"): object => ({
  category: "Pipewright",
  type: "choice",
  description: `Overrides the ${key} in package.json.`,
  choices: VALID_VALUES[key].map((value) => ({ value, description: "" })),
});

export const options: object = {
  pipewrightProposal: choiceOf("proposal"),
  pipewrightTopicToken: choiceOf("topicToken"),
};

export const parsers: object = Object.fromEntries(
  Object.entries(PARSER_MODULES).map(([name, module]) => [
    name,
    () => withPipes(builtIn(module).parsers[name] as Parser),
  ]),
);

export const printers: object = { estree: () => printingPipes(builtIn("estree").printers.estree) };
