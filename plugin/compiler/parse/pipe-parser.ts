import type { ParserOptions } from "@babel/parser";
import { MAX_PIPELINE_NESTING, MAX_STEPS } from "../limits";
import type { Settings } from "../options";
import { insertion } from "../text/changes";
import { range, type Range } from "../text/code";
import { skipTrivia } from "../text/trivia";
import {
  getParserClass,
  type Location,
  type ParseError,
  type Parser,
  type PluginMap,
} from "./babel-parser";
import type { Fix } from "./fault";
import { blockAsArrow, enclosing, enclosingStep, replacement, write } from "./fixes";
import { Step, unwrap, type Node, type NodeOf, type Pipeline } from "./nodes";
import { bareStepFault, continuationFault } from "./step-rules";

export interface PipeParser extends Parser {
  settings: Settings;
  /** Every node that declares or assigns a name, gathered here to spare a walk of the file. */
  readonly nameNodes: Node[];
}

export type PipeParserClass = new (
  options: ParserOptions,
  input: string,
  plugins: PluginMap,
) => PipeParser;

/** The `reasonCode` of the errors that our own grammar raises. */
export const PIPE_FAULT = "PipeFault";

/** The parser's number for the type of the token that `text` starts with. */
export function tokenType(text: string): number {
  const plugins: PluginMap = new Map();
  const parser = new (getParserClass(plugins))({}, text, plugins);
  parser.next();
  return parser.state.type;
}

const PIPE = tokenType("|>");
const PIPE_PRECEDENCE = 0;
const IF = tokenType("if");
const DO = tokenType("do");
const YIELD = tokenType("yield");
const AWAIT = tokenType("await");
const ELLIPSIS = tokenType("...");
const QUESTION = tokenType("?");
const COLON = tokenType(":");
const OPEN_PAREN = tokenType("(");
const ASSIGNMENTS = ["=", "+=", "/=", "%=", "^="].map(tokenType);
const STEP_ENDS = [")", "]", "}", ",", ";", ":", "|>", ""].map(tokenType);
const STEP_END = /^(?:[)\]},;:]|\??\|>|$)/;
const CONTINUATIONS = [".", "?.", "*", "**", "===", "&&", "||", "??"].map(tokenType);
const OPEN_BRACE_CHARACTER = 123;
const DECLARES_AWAIT = /(?:\b(?:function|var|let|const)\s|[({,])\s*await\s*(?:[,)}=;]|\(.*\)\s*\{)/;

/** Adds our grammar to one of Babel's parser classes, of which there is one for each dialect. */
export function withPipes(Base: typeof Parser): PipeParserClass {
  return class extends Base {
    declare settings: Settings;
    readonly nameNodes: Node[] = [];
    private nesting = 0;

    // All four operators are tokens of one type, told apart by their value.
    override readToken_pipe_amp(code: number): void {
      if (!this.readOperator("|>=")) super.readToken_pipe_amp(code);
    }

    override readToken_question(): void {
      if (!this.readOperator("?|>=") && !this.readOperator("?|>")) super.readToken_question();
    }

    private readOperator(operator: Step["operator"]): boolean {
      if (!this.input.startsWith(operator, this.state.pos)) return false;
      this.finishOp(PIPE, operator.length);
      return true;
    }

    override parseExprOp(left: Node, start: Location, minPrecedence: number): Node {
      if (minPrecedence >= PIPE_PRECEDENCE) return super.parseExprOp(left, start, minPrecedence);
      const { proposal } = this.settings;
      if (proposal === "fsharp" || proposal === "minimal") {
        return super.parseExprOp(left, start, minPrecedence);
      }
      const head = super.parseExprOp(left, start, PIPE_PRECEDENCE);
      return this.state.type === PIPE ? this.parsePipeline(head, start) : head;
    }

    // A loop, where Babel's own Hack parser recurses once for each step.
    private parsePipeline(head: Node, start: Location): Node {
      if (this.nesting >= MAX_PIPELINE_NESTING) {
        throw this.fault(
          `Pipelines nest more than ${MAX_PIPELINE_NESTING} deep here, which is the limit. Move the inner ones into functions.`,
          this.state.start,
        );
      }
      const pipeline = this.startPipeline(head, start);
      if (pipeline.assigns) this.checkTarget(head);
      this.nesting++;
      try {
        while (this.state.type === PIPE) {
          const step = this.withTopicBindingContext(() => this.parseStep(pipeline));
          this.addStep(pipeline, step);
        }
      } finally {
        this.nesting--;
      }
      // Trimmed for the reasons in `withTrimmedList`.
      pipeline.steps = pipeline.steps.slice();
      return this.finishNode(pipeline, "Pipeline");
    }

    private startPipeline(head: Node, start: Location): Pipeline {
      const pipeline = this.startNodeAt(start) as Pipeline;
      pipeline.head = head;
      pipeline.steps = [];
      pipeline.assigns = this.state.type === PIPE && String(this.state.value).endsWith("=");
      return pipeline;
    }

    private checkTarget(target: Node): void {
      const { type } = unwrap(target);
      if (type === "Identifier" || type === "MemberExpression") {
        this.checkLVal(target, { type: "AssignmentExpression" });
      } else {
        this.report(
          `Only a variable or a property can be updated with \`${String(this.state.value)}\`. To pipe a value, leave out the \`=\`.`,
          target.start,
          [withoutEquals(String(this.state.value), this.state.start)],
        );
      }
    }

    private addStep(pipeline: Pipeline, step: Step): void {
      const { operator, start } = step;
      if (pipeline.steps.length >= MAX_STEPS) {
        throw this.fault(
          `This pipeline has more than ${MAX_STEPS} steps, which is the limit. Split it in two.`,
          start,
        );
      }
      if (operator !== "|>") this.requireMixed(`\`${operator}\``, start);
      if (operator.endsWith("=") && pipeline.steps.length > 0) {
        this.report(
          `\`${operator}\` must be the first operator of its pipeline. Write \`${operator.slice(0, -1)}\` here.`,
          start,
          [withoutEquals(operator, start)],
        );
      }
      pipeline.steps.push(step);
    }

    private parseStep(pipeline: Pipeline): Step {
      const { start, value } = this.state;
      this.next();
      const test = this.eatPrefix(IF, "An `if` step") ? this.parseTest() : null;
      const tap = !this.atDoExpression() && this.eatPrefix(DO, "A `do` step");
      const spread = this.eatPrefix(ELLIPSIS, "A `...` step");

      // A topic in the test does not count as the body's.
      this.state.topicContext.maxTopicIndex = null;
      const body = this.parseBody();
      const bare = (this.state.topicContext.maxTopicIndex as number | null) === null;
      // First, as the body is then only the start of what was meant.
      this.refuseLooserOperator(body, range(pipeline.start, body.end));

      const step = new Step(start, value as Step["operator"], body);
      step.test = test;
      step.tap = tap;
      step.spread = spread;
      step.bare = bare;
      const fault = bare && bareStepFault(step, this.input, this.settings);
      if (fault) this.report(fault.reason, body.start, fault.fixes);
      return step;
    }

    private refuseLooserOperator(body: Node, pipeline: Range): void {
      const { type, value } = this.state;
      if (type === QUESTION) {
        this.needsParentheses("A conditional", "(test ? a : b)", () => {
          this.state.topicContext.maxTopicIndex = null;
          this.parseNextOperand();
          const fixes =
            this.state.type === COLON ? [enclosingStep(body.start, this.parseNextOperand())] : [];
          const usesTopic = (this.state.topicContext.maxTopicIndex as number | null) !== null;
          const title = "Put the pipeline before the `?` in parentheses";
          return usesTopic ? fixes : [...fixes, { title, edits: enclosing(pipeline) }];
        });
      }
      if (ASSIGNMENTS.includes(type) && !this.hasPrecedingLineBreak()) {
        const example = `(name ${String(value)} ${this.settings.topicToken})`;
        this.needsParentheses("An assignment", example, () => [
          enclosingStep(body.start, this.parseNextOperand()),
        ]);
      }
    }

    private parseNextOperand(): Node {
      this.next();
      return this.parseMaybeAssign();
    }

    // Babel takes `^` for an operator, after which a `<` would open a JSX element.
    override parseTopicReference(proposal: string): Node {
      this.state.canStartJSXElement = false;
      return super.parseTopicReference(proposal);
    }

    private eatPrefix(type: number, description: string): boolean {
      if (this.state.type !== type) return false;
      this.requireMixed(description, this.state.start);
      this.next();
      return true;
    }

    private parseTest(): Node {
      if (this.state.type === OPEN_PAREN) return this.parseHeaderExpression();
      throw this.fault("An `if` step is written `if (test) step`.", this.state.start);
    }

    private atDoExpression(): boolean {
      if (this.state.type !== DO || this.lookaheadCharCode() !== OPEN_BRACE_CHARACTER) return false;
      if (this.hasPlugin("doExpressions")) return true;
      throw this.faultReadingOn(
        "`do {` starts a do-expression, which is not enabled. For a side effect, write `do (value => { … })`.",
        () => {
          this.next();
          return blockAsArrow(this.parseBlock(), this.input);
        },
      );
    }

    private parseBody(): Node {
      const { type, start, startLoc } = this.state;
      const topic = this.settings.topicToken;
      if (STEP_ENDS.includes(type)) {
        throw this.fault(`A step is missing here, such as \`f\` or \`f(${topic})\`.`, start);
      } else if (type === IF || type === ELLIPSIS || (type === DO && !this.atDoExpression())) {
        throw this.fault(
          "A step has at most one each of `if (…)`, `do` and `...`, in that order.",
          start,
        );
      } else if (type === YIELD && this.prodParam.hasYield) {
        this.needsParentheses("A `yield`", `(yield ${topic})`, () => [
          enclosingStep(start, this.parseMaybeAssign()),
        ]);
      } else if (type === AWAIT && this.atSoloAwait()) {
        throw this.fault(`An \`await\` step needs ${topic}. Write \`await ${topic}\`.`, start, [
          write(`await ${topic}`, insertion(this.state.end, ` ${topic}`)),
        ]);
      } else if (CONTINUATIONS.includes(type)) {
        const { reason, fixes } = continuationFault(this.input, start, topic);
        throw this.fault(reason, start, fixes);
      }
      // Reading an arrow in full lets the error name it.
      this.state.potentialArrowAt = start;
      const body = this.parseExprOp(this.parseMaybeUnaryOrPrivate(), startLoc, PIPE_PRECEDENCE);
      if (body.type === "ArrowFunctionExpression") {
        this.report("An arrow function as a step needs parentheses: `(value => …)`.", start, [
          enclosingStep(start, body),
        ]);
      }
      return body;
    }

    // Babel would read `await %` as a remainder here, and so hide that an `async` is missing.
    override recordAwaitIfAllowed(): boolean {
      if (super.recordAwaitIfAllowed()) return true;
      const { type, start, end } = this.state;
      if (type !== AWAIT || this.nesting === 0 || !this.inModule) return false;
      if (!this.input.startsWith(this.settings.topicToken, skipTrivia(this.input, end)))
        return false;
      const error = this.fault("`await` is only allowed in an async function.", start);
      this.recover(Object.assign(error, { reasonCode: "AwaitNotInAsyncContext" }));
      return true;
    }

    /** A script may have a function of that name. */
    private atSoloAwait(): boolean {
      const next = skipTrivia(this.input, this.state.end);
      return (
        STEP_END.test(this.input.slice(next, next + "?|>".length)) &&
        !DECLARES_AWAIT.test(this.input)
      );
    }

    // Babel would read each `await` anywhere in the step as one without an argument.
    override parseFSharpPipelineBody(precedence: number): Node {
      this.state.soloAwait = false;
      if (this.state.type !== AWAIT || !this.recordAwaitIfAllowed()) {
        return super.parseFSharpPipelineBody(precedence);
      }
      const { start, startLoc } = this.state;
      const node = this.startNodeAt(startLoc);
      this.next();
      if (!STEP_ENDS.includes(this.state.type) && this.state.type !== QUESTION) {
        const reason = 'Under the "fsharp" proposal `await` is a step of its own: `|> f |> await`.';
        if (!this.hasPrecedingLineBreak()) {
          const argument = this.parseMaybeUnaryOrPrivate();
          const word = replacement(range(start, argument.start), "");
          const fix = write("|> f |> await", word, insertion(argument.end, " |> await"));
          this.report(reason, argument.start, [fix]);
          Object.assign(node, { argument });
        }
      }
      return this.finishNode(node, "AwaitExpression");
    }

    override finishNode(unfinished: object, type: Node["type"]): Node {
      const node = super.finishNode(unfinished, type);
      switch (node.type) {
        case "BinaryExpression":
          return node.operator.includes("|>") ? this.pipelineFromBinary(node) : node;
        case "CallExpression":
          if (node.callee.type === "Super" || isEval(node.callee)) this.nameNodes.push(node);
          return node;
        case "Pipeline":
          if (node.assigns) this.nameNodes.push(node);
          return node;
        default:
          if (NAME_NODE_TYPES.has(type)) this.nameNodes.push(node);
          return node;
      }
    }

    // Babel's own grammar reads "fsharp" and "minimal", as binary operators.
    private pipelineFromBinary({ left, operator, right }: NodeOf<"BinaryExpression">): Pipeline {
      const pipeline =
        left.type === "Pipeline" ? left : this.startPipeline(left, { index: left.start });
      const start = skipTrivia(this.input, left.end);
      this.addStep(pipeline, new Step(start, operator as Step["operator"], right));
      pipeline.assigns = false;
      return super.finishNode(pipeline, "Pipeline") as Pipeline;
    }

    private requireMixed(description: string, offset: number): void {
      const { proposal } = this.settings;
      if (proposal === "mixed") return;
      this.report(
        `${description} is not part of the "${proposal}" proposal. Set the proposal to "mixed" to use it.`,
        offset,
      );
    }

    private needsParentheses(description: string, example: string, readFixes: () => Fix[]): never {
      throw this.faultReadingOn(
        `${description} as a step needs parentheses: \`${example}\`. If the whole pipeline is meant, put them around that.`,
        readFixes,
      );
    }

    /** A fault at the current token, whose fixes take more parsing. The parser cannot go on after it. */
    private faultReadingOn(reason: string, readFixes: () => Fix[]): ParseError {
      const { start } = this.state;
      try {
        return this.fault(reason, start, readFixes());
      } catch (error) {
        if (error instanceof SyntaxError) return this.fault(reason, start);
        throw error;
      }
    }

    /** Throws, unless the parser is recovering from errors. */
    private report(reason: string, offset: number, fixes?: Fix[]): void {
      this.recover(this.fault(reason, offset, fixes));
    }

    private recover(error: ParseError): void {
      this.raise(() => error, { loc: { start: error.loc } } as unknown as Location);
    }

    private fault(reason: string, index: number, fixes?: Fix[]): ParseError {
      return Object.assign(new SyntaxError(reason), {
        loc: { index },
        reasonCode: PIPE_FAULT,
        fixes,
      });
    }
  };
}

function withoutEquals(operator: string, start: number): Fix {
  const plain = operator.slice(0, -1);
  return write(plain, replacement(range(start, start + operator.length), plain));
}

function isEval(callee: Node): boolean {
  const inner = unwrap(callee);
  return inner.type === "Identifier" && inner.name === "eval";
}

const NAME_NODE_TYPES = new Set<Node["type"]>([
  "AssignmentExpression",
  "UpdateExpression",
  "VariableDeclaration",
  "ForStatement",
  "ForInStatement",
  "ForOfStatement",
  "WhileStatement",
  "DoWhileStatement",
  "WithStatement",
  "CatchClause",
  "ArrowFunctionExpression",
  "FunctionExpression",
  "FunctionDeclaration",
  "ObjectMethod",
  "ClassMethod",
  "ClassPrivateMethod",
  "ClassDeclaration",
  "ClassExpression",
  "ImportSpecifier",
  "ImportDefaultSpecifier",
  "ImportNamespaceSpecifier",
  "TSImportEqualsDeclaration",
  "TSEnumDeclaration",
  "TSModuleDeclaration",
]);
