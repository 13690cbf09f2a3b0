// The part of the extension that runs in tsserver, which loads it for every project.
import type ts from "typescript";
import type { Preferences } from "../../../plugin/hosts/tsserver/annotations";
import { decorate, entriesOf } from "../../../plugin/hosts/tsserver/decorate";
import type { TypeScript } from "../../../plugin/typescript/diagnostics";
import { adoptionOf } from "./adoption";
import { STEP_TYPES_REQUEST, type StepTypeHint, type StepTypesArguments } from "./protocol";

/** Left out of TypeScript's declarations. */
interface LoadedPlugins {
  plugins?: { name: string }[];
}

let isAnswering = false;

function answerStepTypes({ server }: TypeScript, info: ts.server.PluginCreateInfo): void {
  if (isAnswering || !info.session) return;
  isAnswering = true;
  const { projectService } = info.project;
  info.session.addProtocolHandler(STEP_TYPES_REQUEST, (request) => {
    const { file, ...span } = request.arguments as StepTypesArguments<string>;
    const fileName = server.toNormalizedPath(file);
    const service = projectService.getDefaultProjectForFile(fileName, true)?.getLanguageService();
    const preferences: Preferences = { pipewrightStepTypes: true };
    const response: StepTypeHint[] = service?.provideInlayHints(fileName, span, preferences) ?? [];
    return { response, responseRequired: true };
  });
}

function create(typescript: TypeScript, info: ts.server.PluginCreateInfo): ts.LanguageService {
  const { project } = info;
  answerStepTypes(typescript, info);
  // The syntax server reads no tsconfig.json, and keeps all files in one inferred project.
  const isConfigured = project.projectKind === typescript.server.ProjectKind.Configured;
  const entriesFor = (fileName: string): unknown[] | null =>
    adoptionOf(fileName, isConfigured ? entriesOf(project) : undefined)?.entries ?? null;
  // The project's own copy may be a release that leaves no mark on what it decorates.
  const hasOwnCopy = (project as unknown as LoadedPlugins).plugins?.some(
    ({ name }) => name === "pipewright/tsserver",
  );
  const service = hasOwnCopy ? info.languageService : decorate(typescript, info, entriesFor);
  return {
    ...service,
    // The extension asks for step types itself, and they must not show twice.
    provideInlayHints(fileName, span, asked) {
      const preferences: Preferences = { pipewrightStepTypes: false, ...asked };
      return service.provideInlayHints(fileName, span, preferences);
    },
  };
}

export = ({ typescript }: { typescript: TypeScript }): ts.server.PluginModule => ({
  create: (info) => create(typescript, info),
});
