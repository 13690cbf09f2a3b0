import type ts from "typescript";

const HELPERS = /\/targets\/check\/helpers\.d\.ts$/;

/** Up to 5.4, TypeScript copies a file's `/// <reference path>` lines into its declarations. */
export const dropHelperReference: ts.TransformerFactory<ts.SourceFile | ts.Bundle> =
  () => (node) => {
    const key = "referencedFiles" in node ? "referencedFiles" : "syntheticFileReferences";
    const references = (node as { [name in typeof key]?: readonly ts.FileReference[] })[key];
    if (!references?.some(({ fileName }) => HELPERS.test(fileName))) return node;
    return Object.assign(node, {
      [key]: references.filter(({ fileName }) => !HELPERS.test(fileName)),
    });
  };
