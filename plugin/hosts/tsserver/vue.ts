// Vue's plugin turns a component into TypeScript. We hand it our text of the component, so that its
// answers lie in that text, and are moved to the source as those about a module are.
// https://github.com/vuejs/language-tools/blob/master/packages/typescript-plugin/index.ts
import type ts from "typescript";
import { range, type Range } from "../../compiler/text/code";
import { NODE_MODULES } from "../../project/files";
import type { TypeScript } from "../../typescript/diagnostics";
import { Answers } from "./answers";
import type { Documents, ViewOf } from "./documents";
import type { Generating } from "./type-at";

/** What we use of Volar's `Language`. */
interface Language {
  scripts: {
    set(fileName: string, snapshot: ts.IScriptSnapshot, ...rest: unknown[]): unknown;
    get(fileName: string): Script | undefined;
  };
  maps: {
    get(
      code: unknown,
      script: Script,
    ): { toGeneratedRange(start: number, end: number, anyMatch: boolean): Iterable<number[]> };
  };
}

interface Script {
  snapshot: ts.IScriptSnapshot;
  generated?: {
    root: unknown;
    languagePlugin: {
      typescript?: { getServiceScript(root: unknown): { code: unknown } | undefined };
    };
  };
}

/** What Vue's plugin adds to a project, and what TypeScript's declarations hide. */
interface Internals {
  __vue__?: { language: Language };
  languageService: ts.LanguageService;
}

type Handler = (request: { arguments: unknown[] }) => { response?: unknown };

/** Vue's language server sends these, with a file and an offset or a range as arguments. */
const AT_A_PLACE = [
  "_vue:getAutoImportSuggestions",
  "_vue:isRefAtPosition",
  "_vue:collectExtractProps",
];
/** Its answer has edits. */
const AUTO_IMPORT = "_vue:resolveAutoImportCompletionEntry";

// One session has many projects, and each may have its own copy of this plugin.
const COMPONENTS = Symbol.for("pipewright.components");
const MOVES_REQUESTS = Symbol.for("pipewright.movesVueRequests");

export function isVueFile(fileName: string): boolean {
  return fileName.endsWith(".vue") && !NODE_MODULES.test(fileName);
}

/**
 * If the project gets Vue's plugin, puts `inFrontOf` its service. That plugin may come before or
 * after ours, so this waits until the project is first read.
 */
export function serveVueComponents(
  typescript: TypeScript,
  { project, session }: ts.server.PluginCreateInfo,
  components: Documents,
  inFrontOf: (service: ts.LanguageService) => ts.LanguageService,
): void {
  const internals = project as unknown as Internals;
  const updateGraph = project.updateGraph.bind(project);
  project.updateGraph = (): boolean => {
    const language = internals.__vue__?.language;
    if (!language || COMPONENTS in project) return updateGraph();
    Object.assign(project, { [COMPONENTS]: components });
    substituteIn(language, typescript, components.checked);
    const service: ts.LanguageService & Generating = {
      ...internals.languageService,
      rangeInProgram: (fileName, span) => generatedRange(language, fileName, span),
    };
    internals.languageService = inFrontOf(service);

    if (session && !(MOVES_REQUESTS in session)) {
      Object.assign(session, { [MOVES_REQUESTS]: true });
      const { projectService } = project;
      moveRequests(
        (session as unknown as { handlers: Map<string, Handler> }).handlers,
        (fileName) => {
          const file = typescript.server.toNormalizedPath(fileName);
          const owner = projectService.getDefaultProjectForFile(file, true);
          return (owner as { [COMPONENTS]?: Documents } | undefined)?.[COMPONENTS]?.checked(file);
        },
      );
    }
    return updateGraph();
  };
}

function substituteIn({ scripts }: Language, typescript: TypeScript, viewOf: ViewOf): void {
  // Vue makes its code anew for each snapshot that it has not seen.
  const snapshots = new WeakMap<object, ts.IScriptSnapshot>();
  const set = scripts.set.bind(scripts);
  scripts.set = (fileName, snapshot, ...rest): unknown => {
    const view = viewOf(fileName);
    if (!view) return set(fileName, snapshot, ...rest);
    if (!snapshots.has(view)) snapshots.set(view, typescript.ScriptSnapshot.fromString(view.text));
    return set(fileName, snapshots.get(view) as ts.IScriptSnapshot, ...rest);
  };
}

function generatedRange(language: Language, fileName: string, span: Range): Range | undefined {
  const script = language.scripts.get(fileName);
  const { root, languagePlugin } = script?.generated ?? {};
  const code = languagePlugin?.typescript?.getServiceScript(root)?.code;
  if (!script || !code) return undefined;
  // In the program, the code follows a blank copy of the component.
  const shift = script.snapshot.getLength();
  const [[start, end] = []] = language.maps
    .get(code, script)
    .toGeneratedRange(span.start, span.end, true);
  return start === undefined || end === undefined ? undefined : range(start + shift, end + shift);
}

function moveRequests(handlers: Map<string, Handler>, viewOf: ViewOf): void {
  function wrap(name: string, wrapper: (handle: Handler) => Handler): void {
    const handle = handlers.get(name);
    if (handle) handlers.set(name, wrapper(handle));
  }

  for (const name of AT_A_PLACE) {
    wrap(name, (handle) => (request) => {
      const [fileName, place] = request.arguments as [string, number | number[]];
      const view = viewOf(fileName);
      if (!view) return handle(request);
      const inText = Array.isArray(place)
        ? place.map((end) => view.toText(end))
        : view.toText(place);
      return handle({ ...request, arguments: [fileName, inText] });
    });
  }
  wrap(AUTO_IMPORT, (handle) => (request) => {
    const answer = handle(request);
    const details = answer.response as ts.CompletionEntryDetails | undefined;
    if (details) details.codeActions = new Answers(viewOf).moved(details.codeActions, "");
    return answer;
  });
}
