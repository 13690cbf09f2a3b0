import type { ParserOptions } from "prettier";
import { SourceFault } from "../../compiler/parse/fault";
import { maskedRange } from "../../compiler/targets/shape/mask";
import { range, type Range } from "../../compiler/text/code";
import { mask } from "./masking";

/** A pipeline as it is written, and the plain syntax that stands for it meanwhile. */
interface Hidden extends Range {
  standIn: string;
}

const VUE_SCRIPT = /^(<script\b(?:"[^"]*"|[^">])*>)([^]*?)<\/script/gm;

/** `then` that stays synchronous if it can, as older Prettiers do not await a preprocessor. */
export function after<T, U>(
  value: T | Promise<T>,
  next: (value: T) => U | Promise<U>,
): U | Promise<U> {
  return value instanceof Promise ? value.then(next) : next(value);
}

/**
 * An import sorter parses the text for itself, so it gets the text with each pipeline masked. The
 * mask keeps the names in it, or their imports would be dropped as unused.
 */
export function hidingPipes(
  text: string,
  options: ParserOptions,
  preprocess: (text: string) => string | Promise<string>,
): string | Promise<string> {
  if (!text.includes("|>")) return preprocess(text);
  const hidden = pipelinesIn(text, options);
  // The parser reports the fault.
  if (!hidden) return text;

  const plain = hidden.reduceRight(
    (rest, { start, end, standIn }) => rest.slice(0, start) + standIn + rest.slice(end),
    text,
  );
  return after(preprocess(plain), (changed) => restored(changed, hidden, text) ?? text);
}

function scriptsIn(text: string, { parser }: ParserOptions): Range[] {
  if (parser !== "vue") return [range(0, text.length)];
  return [...text.matchAll(VUE_SCRIPT)].map(({ index, 1: tag = "", 2: script = "" }) =>
    range(index + tag.length, index + tag.length + script.length),
  );
}

/** The outermost pipelines, in order; or nothing if a script cannot be read. */
function pipelinesIn(text: string, options: ParserOptions): Hidden[] | undefined {
  const hidden: Hidden[] = [];
  try {
    for (const script of scriptsIn(text, options)) {
      const { file, pipelines, masked } = mask(text.slice(script.start, script.end), options);
      const nodes = new Map(pipelines.map(({ node }) => [node as Range, node]));
      let covered = 0;
      for (const slot of masked.slots.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
        const node = nodes.get(slot.origin);
        if (!node || slot.start < covered) continue;
        covered = slot.end;
        const { start, end } = maskedRange(node, file);
        // The number tells apart two pipelines with one mask, which a preprocessor may reorder.
        const standIn = `~_pipewright${hidden.length}+${masked.text.slice(slot.start, slot.end)}`;
        hidden.push({ start: script.start + start, end: script.start + end, standIn });
      }
    }
  } catch (error) {
    if (error instanceof SourceFault) return undefined;
    throw error;
  }
  return hidden;
}

/** Nothing if the preprocessor changed, dropped or repeated a pipeline. */
function restored(changed: string, hidden: Hidden[], source: string): string | undefined {
  const left = new Set(hidden);
  let text = "";
  let position = 0;
  for (const { index, 1: number } of changed.matchAll(/~_pipewright(\d+)\+/g)) {
    const pipeline = hidden[Number(number)];
    if (!pipeline || !left.delete(pipeline) || !changed.startsWith(pipeline.standIn, index))
      return undefined;
    text += changed.slice(position, index) + source.slice(pipeline.start, pipeline.end);
    position = index + pipeline.standIn.length;
  }
  return left.size === 0 ? text + changed.slice(position) : undefined;
}
