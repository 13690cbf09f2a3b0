import path from "node:path";
import { PipewrightError } from "../../compiler/errors";
import { dialectsFor } from "../../compiler/parse/dialects";
import { reportingFaults, SourceFault } from "../../compiler/parse/fault";
import type { Node } from "../../compiler/parse/nodes";
import { parse } from "../../compiler/parse/parse";
import { compileModule } from "../../project/modules/module";
import { settingsFor } from "../../project/settings";
import { withoutStack } from "../../project/without-stack";
import { READ_FROM_DISK, ROUTE_FILE } from "./routes";

interface LoaderContext {
  rootContext: string;
  resourcePath: string;
  callback(error: null, content: string, map: unknown): void;
}

/**
 * Turbopack is told to ignore syntax errors in route files. So this loader, which changes nothing,
 * reports the true ones, and a setting that a pipe would hide from Turbopack.
 */
function guardRoute(this: LoaderContext, source: string, map: unknown): void {
  const filename = this.resourcePath;
  if (ROUTE_FILE.test(filename.replaceAll("\\", "/"))) {
    try {
      const name = path.relative(this.rootContext, filename);
      reportingFaults(source, filename, () => checkRoute(filename, source, name));
    } catch (error) {
      throw error instanceof PipewrightError ? withoutStack(error) : error;
    }
  }
  this.callback(null, source, map);
}

function checkRoute(filename: string, source: string, relativeName: string): void {
  // Turbopack can parse `?.then`.
  const settings = { ...settingsFor(filename), thenChains: false };
  const { program } = parse(source, settings, dialectsFor(filename, source));
  const route = relativeName.replaceAll("\\", "/").replace(/^src\//, "");
  const [, names = []] = READ_FROM_DISK.find(([files]) => files.test(route)) ?? [];
  for (const node of program.body.flatMap(exportedNames)) {
    if (node.type !== "Identifier" || !names.includes(node.name)) continue;
    if (!compileModule(source, filename, settings)) return;
    throw new SourceFault(
      `Turbopack cannot see \`${node.name}\` in a route file that has pipes. Move the pipelines to a module that this file imports, or run Next.js with --webpack.`,
      node.start,
    );
  }
}

function exportedNames(statement: Node): Node[] {
  if (statement.type !== "ExportNamedDeclaration") return [];
  const { declaration, specifiers } = statement;
  if (declaration?.type === "FunctionDeclaration") return declaration.id ? [declaration.id] : [];
  return declaration?.type === "VariableDeclaration"
    ? declaration.declarations.flatMap((node) =>
        node.type === "VariableDeclarator" ? node.id : [],
      )
    : specifiers.flatMap((node) => ("exported" in node ? node.exported : []));
}

export = guardRoute;
