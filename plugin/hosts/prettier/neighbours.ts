import { version, type Parser, type ParserOptions, type Plugin } from "prettier";
import { isAtLeast } from "../../project/host-version";
import { after, hidingPipes } from "./preprocess";

type IsOurs = (plugin: Plugin) => boolean;
type LazyParser = Parser | (() => Parser | Promise<Parser | undefined>);

const AWAITS_PREPROCESS = isAtLeast(version, "3.7");

/** The parser that Prettier would use without us: the last other plugin's, or else `builtIn`. */
export function besideNeighbours(builtIn: Parser, name: string, isOurs: IsOurs): Parser {
  function neighbourIn(options: ParserOptions): Parser | Promise<Parser> {
    // The first is Prettier's own.
    const [, ...others] = (options.plugins as Plugin[]).filter(
      (plugin) => !isOurs(plugin) && Object.hasOwn(plugin.parsers ?? {}, name),
    );
    const found = others.at(-1)?.parsers?.[name] as LazyParser | undefined;
    // Our printer can print no other kind of tree.
    return after(typeof found === "function" ? found() : found, (parser) =>
      parser?.astFormat === builtIn.astFormat ? parser : builtIn,
    );
  }

  // A neighbour may look through the list for a parser to build on, and must not find ours. What
  // it writes to the options must reach the real ones.
  function withoutUs(options: ParserOptions, changes?: Partial<ParserOptions>): ParserOptions {
    const plugins = (options.plugins as Plugin[]).filter((plugin) => !isOurs(plugin));
    const shown = { ...changes, plugins };
    return new Proxy(options, {
      get: (target, key) => Reflect.get(Object.hasOwn(shown, key) ? shown : target, key) as unknown,
    });
  }

  return {
    ...builtIn,
    preprocess(text, options) {
      const neighbour = neighbourIn(options);
      if (neighbour instanceof Promise && !AWAITS_PREPROCESS) return text;
      return after(neighbour, (parser) => {
        const preprocess = parser.preprocess?.bind(parser);
        if (!preprocess) return text;
        return hidingPipes(text, options, (plain) => {
          // Some skip a file of which only a range is to be formatted.
          const rangeEnd = options.rangeEnd === text.length ? plain.length : options.rangeEnd;
          return preprocess(plain, withoutUs(options, { rangeEnd }));
        });
      });
    },
    parse: async (text, options) =>
      (await neighbourIn(options)).parse(text, withoutUs(options)) as unknown,
  };
}

/**
 * For a parser that was chosen under another name. Prettier and other plugins read the name, and
 * look it up again for a range or for embedded code, so from here on it is `name`, and ours.
 */
export function takingLastPlace(parser: Parser, name: string, isOurs: IsOurs): Parser {
  return {
    ...parser,
    preprocess(text, options) {
      const plugins = options.plugins as Plugin[];
      options.plugins = [...plugins.filter((plugin) => !isOurs(plugin)), ...plugins.filter(isOurs)];
      options.parser = name;
      return parser.preprocess?.(text, options) ?? text;
    },
  };
}
