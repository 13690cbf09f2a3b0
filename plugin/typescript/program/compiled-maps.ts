import type ts from "typescript";
import type { Rewritten } from "../../compiler/text/rewritten";
import type { Internals } from "../internals";
import { remapped } from "../output-maps";

/** Angular prints a file with `emit`, or with `transform` and a printer. Both use this generator. */
export function leadMapsToSources(
  typescript: Internals,
  compiledTexts: Map<string, Rewritten>,
): void {
  const { createSourceMapGenerator, transform } = typescript;
  typescript.createSourceMapGenerator = (...args) => {
    const generator = createSourceMapGenerator(...args);
    const { toString } = generator;
    generator.toString = () => {
      const texts = generator.getSources().map((name) => compiledTexts.get(name));
      return texts.some(Boolean) ? remapped(toString(), texts) : toString();
    };
    return generator;
  };

  // A file that comes out of `transform` as the same node is handed on as text, without a map.
  const renew: ts.TransformerFactory<ts.Node> =
    ({ factory }) =>
    (node) => {
      const file = node as ts.SourceFile;
      return compiledTexts.has(file.fileName)
        ? factory.updateSourceFile(file, [...file.statements])
        : node;
    };
  typescript.transform = ((
    source: ts.Node,
    transformers: (typeof renew)[],
    options?: ts.CompilerOptions,
  ) => transform(source, [...transformers, renew], options)) as typeof transform;
}
