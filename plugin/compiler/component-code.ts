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
    // A script may end in a line comment, or without a semicolon.
    text += text ? markup.replace("  ", "\n;") : markup;
  };
  for (const script of scripts) {
    blankUpTo(script.start);
    text += script.text;
  }
  blankUpTo(source.length);
  const typed = scripts.find((script) => /\.tsx?$/.test(script.filename)) ?? scripts[0];
  return { text, filename: typed?.filename ?? filename };
}
