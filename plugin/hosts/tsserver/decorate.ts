import type ts from "typescript";
import type { TypeScript } from "../../typescript/diagnostics";
import { annotationFeatures } from "./annotations";
import { diagnosticFeatures } from "./diagnostics";
import { Documents, type EntriesFor } from "./documents";
import { editingFeatures } from "./editing";
import { navigationFeatures } from "./navigation";
import { withOwnActions } from "./own-actions";
import { refactoringFeatures } from "./refactoring";
import { shapeFeatures } from "./shape";
import { typingFeatures } from "./typing";
import { isVueFile, serveVueComponents } from "./vue";

// tsserver creates a project's plugins again whenever its tsconfig.json changes, and it may load
// both the project's copy of this plugin and the VS Code extension's.
const DECORATED = Symbol.for("pipewright.decorated");

/** Makes a project's language service read checked text, and moves its answers back. */
export function decorate(
  typescript: TypeScript,
  info: ts.server.PluginCreateInfo,
  entriesFor: EntriesFor,
): ts.LanguageService {
  const { languageService: service, languageServiceHost: host } = info;
  if (DECORATED in host) return service;
  Object.assign(host, { [DECORATED]: true });

  const documents = new Documents(typescript, info, entriesFor);
  documents.substituteInHost();
  const components = new Documents(typescript, info, entriesFor, isVueFile);
  serveVueComponents(typescript, info, components, (vue) => inFrontOf(typescript, vue, components));
  return inFrontOf(typescript, service, documents);
}

function inFrontOf(
  typescript: TypeScript,
  service: ts.LanguageService,
  documents: Documents,
): ts.LanguageService {
  const inSource = {
    ...service,
    ...diagnosticFeatures(typescript, service, documents),
    ...navigationFeatures(service, documents),
    ...typingFeatures(typescript, service, documents),
    ...annotationFeatures(typescript, service, documents),
    ...editingFeatures(service, documents),
    ...refactoringFeatures(typescript, service, documents),
    ...shapeFeatures(typescript, service, documents),
  };
  return withOwnActions(typescript, inSource, documents);
}

export function entriesOf(project: ts.server.Project): unknown[] {
  const { plugins } = project.getCompilerOptions();
  return Array.isArray(plugins) ? plugins : [];
}
