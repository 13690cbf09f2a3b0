// tsserver finds this file through `typesVersions`, not `exports`, so its entry there has no extension.
import type ts from "typescript";
import type { TypeScript } from "../typescript/diagnostics";
import { diagnosticFeatures } from "./diagnostics";
import { Documents } from "./documents";
import { editingFeatures } from "./editing";
import { navigationFeatures } from "./navigation";
import { shapeFeatures } from "./shape";
import { typingFeatures } from "./typing";

// tsserver creates a project's plugins again whenever its tsconfig.json changes.
const decoratedHosts = new WeakSet<object>();

/** The editor plugin: the language service reads projections, and its answers are moved back. */
function pipewright({ typescript }: { typescript: TypeScript }): ts.server.PluginModule {
  return {
    create(info: ts.server.PluginCreateInfo): ts.LanguageService {
      const service = info.languageService;
      if (decoratedHosts.has(info.languageServiceHost)) return service;
      decoratedHosts.add(info.languageServiceHost);

      const documents = new Documents(typescript, info);
      documents.substituteInHost();
      return {
        ...service,
        ...diagnosticFeatures(typescript, service, documents),
        ...navigationFeatures(service, documents),
        ...typingFeatures(typescript, service, documents),
        ...editingFeatures(service, documents),
        ...shapeFeatures(typescript, service, documents),
      };
    },
  };
}

export = pipewright;
