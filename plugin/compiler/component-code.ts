import { scriptsIn, type Script } from "./components";

/**
 * The scripts of a component as one, each at its own offsets, with the markup blanked. For a
 * parser that is asked about places. Any other file comes back as it is.
 */
export function codeIn(source: string, filename: string): Omit<Script, "start"> {
  const scripts = scriptsIn(source, filename);
  let text = "";
  const blankUpTo = (end: number): void => {
    const markup = source.slice(text.length, end).replace(/[^\r\n]/g, " ");
    text += text ? markup.replace(" ", ";") : markup;
  };
  for (const script of scripts) {
    blankUpTo(script.start);
    text += script.text;
  }
  blankUpTo(source.length);
  return { text, filename: scripts[0]?.filename ?? filename };
}
