import { forEachTarget } from "../../compiler/analyze/names";
import { readSource } from "../../compiler/analyze/source";
import type { Node } from "../../compiler/parse/nodes";
import { Edits } from "../../compiler/text/edits";
import { sourceMapOf } from "../../compiler/text/source-map";
import type { Job } from "./job";
import type { Stage } from "./stage";
import { HELPERS } from "./syntax";

/** Makes each assignment to an exported variable tell the facades, and gives those exports' names. */
export function withLiveExports(input: Stage, job: Job): Stage & { liveExports?: string[] } {
  const { program, nodes } = readSource(input.code, job.filename, job.settings);
  const exported = program.body.flatMap(exportsOf);
  const live = new Set<string>();
  const edits = new Edits(input.code);
  for (const node of nodes) {
    // A local of the same name costs only a needless call.
    const written = namesIn(targetOf(node));
    const changed = exported.filter(({ local }) => written.includes(local));
    if (changed.length > 0) edits.replace(node, [`${HELPERS}.assigned(`, node, ")"]);
    for (const { name } of changed) live.add(name);
  }
  if (live.size === 0) return input;
  const result = edits.apply();
  const maps = [sourceMapOf(result, job.filename), ...input.maps];
  return { code: result.text, maps, liveExports: [...live] };
}

function targetOf(node: Node): Node | undefined {
  if (node.type === "AssignmentExpression") return node.left;
  return node.type === "UpdateExpression" ? node.argument : undefined;
}

function exportsOf(statement: Node): { local: string; name: string }[] {
  if (statement.type !== "ExportNamedDeclaration" || statement.source) return [];
  return [
    ...namesIn(statement.declaration).map((name) => ({ local: name, name })),
    ...statement.specifiers.flatMap((specifier) =>
      specifier.type === "ExportSpecifier"
        ? { local: nameOf(specifier.local), name: nameOf(specifier.exported) }
        : [],
    ),
  ];
}

function namesIn(pattern: Node | null | undefined): string[] {
  const names: string[] = [];
  forEachTarget(pattern, (target) => target.type === "Identifier" && names.push(target.name));
  return names;
}

function nameOf(node: Node): string {
  return node.type === "Identifier" ? node.name : node.type === "StringLiteral" ? node.value : "";
}
