/* eslint-disable @typescript-eslint/no-require-imports -- a parser is large, and loads when it is used */
import { version, type Parser, type Plugin, type Printer } from "prettier";
import { LOWEST, requireHost } from "../../project/host-version";
import { VALID_VALUES } from "../../compiler/options";
import { besideNeighbours, takingLastPlace } from "./neighbours";
import { withPipes } from "./parser";
import { printingPipes } from "./printer";

requireHost("pipewright/prettier", "Prettier", version, LOWEST.prettier);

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

/** The files that we claim, by the parser that Prettier would choose for them. */
const EXTENSIONS = {
  babel: [".js", ".mjs", ".cjs", ".jsx"],
  typescript: [".ts", ".mts", ".cts", ".tsx"],
  vue: [".vue"],
};

interface BuiltIn {
  parsers: Record<string, Parser>;
  printers: { estree: Printer };
}

const builtIn = (name: string): BuiltIn => require(`prettier/plugins/${name}`) as BuiltIn;
const isOurs = (plugin: Plugin): boolean => plugin.parsers === parsers;
const ownName = (name: string): string => `pipewright-${name}`;

function parserFor(name: string): Parser {
  const module = name === "vue" ? "html" : PARSER_MODULES[name as keyof typeof PARSER_MODULES];
  const base = besideNeighbours(builtIn(module).parsers[name] as Parser, name, isOurs);
  return name === "vue" ? base : withPipes(base);
}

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

// Of the plugins that have a parser of one name, only the last is asked. A name that no other
// plugin has gets us the file wherever we stand in the list, from Prettier 3.6 on.
export const languages: object[] = Object.entries(EXTENSIONS).map(([name, extensions]) => ({
  name: ownName(name),
  parsers: [ownName(name)],
  extensions,
}));

export const parsers: object = Object.fromEntries<() => Parser>([
  ...[...Object.keys(PARSER_MODULES), "vue"].map((name) => [name, () => parserFor(name)] as const),
  ...Object.keys(EXTENSIONS).map(
    (name) => [ownName(name), () => takingLastPlace(parserFor(name), name, isOurs)] as const,
  ),
]);

export const printers: object = { estree: () => printingPipes(builtIn("estree").printers.estree) };
