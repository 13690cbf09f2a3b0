// A value as one short line, made without running any of the program's code. `util.inspect` would
// call getters: those for `Symbol.toStringTag`, and for the name, message and stack of an error.

// A browser cannot tell a proxy, and so runs its traps.
const { process } = globalThis as {
  process?: {
    getBuiltinModule?(name: "util"): { types: { isProxy: (value: unknown) => boolean } };
  };
};
const isProxy = process?.getBuiltinModule?.("util").types.isProxy ?? ((): boolean => false);

const TYPED_ARRAY = Object.getPrototypeOf(Uint8Array.prototype) as object;
const FLAGS = {
  hasIndices: "d",
  global: "g",
  ignoreCase: "i",
  multiline: "m",
  dotAll: "s",
  unicode: "u",
  unicodeSets: "v",
  sticky: "y",
};
/** With less room than this, a string or an object says nothing. */
const LEAST_ROOM = 12;

/** Gives an item's text in about the room given. */
type Item = (room: number) => string;

/** About `room` characters at most. `around` holds the objects that the value is inside. */
export function preview(value: unknown, room: number, around: readonly object[] = []): string {
  if (typeof value === "string") return quoted(cut(value, room - 2));
  if (typeof value === "bigint") return cut(`${value}n`, room);
  if (Object(value) !== value) return Object.is(value, -0) ? "-0" : oneLine(String(value), room);
  const object = value as object;
  if (around.includes(object)) return "[Circular]";
  try {
    return previewObject(object, room, [...around, object]);
  } catch {
    // It only inherits from a built-in class, or is a module that has not run yet.
    return "{…}";
  }
}

export function cut(text: string, room: number): string {
  const length = Math.max(room, LEAST_ROOM);
  return text.length <= length ? text : `${text.slice(0, length - 1).replace(/\p{Cs}$/u, "")}…`;
}

/** A promise on which `then` runs none of the program's code. It may be of another realm. */
export function isPlainPromise(value: unknown): value is Promise<unknown> {
  if (typeof value !== "object" || value === null) return false;
  const chain = chainOf(value);
  return chain.length === 3 && !Object.hasOwn(value, "constructor") && isNativePromise(chain[1]);
}

function isNativePromise(prototype: object | undefined): boolean {
  const maker = prototype && ownValue(prototype, "constructor");
  if (typeof maker !== "function") return false;
  return /^function Promise\(\) \{\s*\[native code/.test(Function.prototype.toString.call(maker));
}

function previewObject(object: object, room: number, around: readonly object[]): string {
  if (isProxy(object)) return "Proxy {…}";
  if (typeof object === "function") return `[function ${nameOf(object) || "(anonymous)"}]`;
  const chain = chainOf(object);
  const classes = chain.slice(1).map((prototype) => nameOf(ownValue(prototype, "constructor")));
  const name = classes.find(Boolean) ?? textIn(chain, Symbol.toStringTag);
  const special = previewSpecial(object, chain, classes);
  if (special !== undefined) return oneLine(special, room);

  const show = (value: unknown, room: number): string => preview(value, room, around);
  const showOwn = (key: PropertyKey, room: number): string => {
    const property = Object.getOwnPropertyDescriptor(object, key);
    if (!property) return "<empty>";
    return "value" in property ? show(property.value, room) : "[getter]";
  };
  const keyed = (key: string, value: Item, room: number): string => key + value(room - key.length);

  if (Array.isArray(object) || classes.includes("TypedArray")) {
    const length = Array.isArray(object) ? object.length : builtIn(TYPED_ARRAY, "length", object);
    const items = map(Array(length).keys(), (index) => (room) => showOwn(index, room));
    return list(name === "Array" ? "[" : `${name} [`, items, length as number, "]", room);
  }
  if (classes.includes("Set")) {
    const items = map(Set.prototype.values.call(object), (item) => (room) => show(item, room));
    return list(`${name} { `, items, builtIn(Set.prototype, "size", object) as number, " }", room);
  }
  if (classes.includes("Map")) {
    const items = map(Map.prototype.entries.call(object), ([key, value]) => (room) => {
      return keyed(`${show(key, room / 2)} => `, (room) => show(value, room), room);
    });
    return list(`${name} { `, items, builtIn(Map.prototype, "size", object) as number, " }", room);
  }

  const keys = Object.keys(object);
  const tag = name === "Object" || name === "Iterator" ? textIn(chain, Symbol.toStringTag) : "";
  const label = tag || (name === "Object" ? "" : name);
  // What such an object holds is out of sight, as with a promise or an iterator.
  if (label && keys.length === 0) return `${label} {…}`;
  const items = map(keys, (key) => (room) => {
    const text = /^[\w$]+$/.test(key) ? cut(key, room) : show(key, room);
    return keyed(`${text}: `, (room) => showOwn(key, room), room);
  });
  return list(label ? `${label} { ` : "{ ", items, keys.length, " }", room);
}

function previewSpecial(object: object, chain: object[], classes: string[]): string | undefined {
  if (classes.includes("Error")) {
    const [name, message] = [textIn(chain, "name"), textIn(chain, "message")];
    const label = (name === "Error" ? "" : name) || classes.find(Boolean);
    return message ? `${label}: ${message}` : label;
  }
  if (classes.includes("Date")) {
    const time = Date.prototype.getTime.call(object);
    return Number.isNaN(time) ? "Invalid Date" : new Date(time).toISOString();
  }
  if (classes.includes("RegExp")) {
    const flags = Object.entries(FLAGS).filter(([key]) => builtIn(RegExp.prototype, key, object));
    const source = builtIn(RegExp.prototype, "source", object) as string;
    return `/${source}/${flags.map(([, letter]) => letter).join("")}`;
  }
  if (classes.includes("URL")) return `URL ${builtIn(URL.prototype, "href", object) as string}`;
  return classes[0] === "Promise" ? "Promise {…}" : undefined;
}

function list(
  open: string,
  items: Iterable<Item>,
  count: number,
  close: string,
  room: number,
): string {
  const parts: string[] = [];
  let left = room - open.length - close.length;
  for (const item of items) {
    const rest = count - parts.length - 1;
    const own = left - (rest > 0 ? `, … ${rest} more`.length : 0);
    const text = own > 0 ? item(own) : "";
    if (
      !text ||
      text.length > own ||
      (parts.length > 0 && text.includes("…") && own < 2 * LEAST_ROOM)
    )
      break;
    parts.push(text);
    left -= text.length + ", ".length;
  }
  if (parts.length === 0) return `${open.trimEnd()}${count > 0 ? "…" : ""}${close.trimStart()}`;
  if (parts.length < count) parts.push(`… ${count - parts.length} more`);
  return open + parts.join(", ") + close;
}

function* map<From>(items: Iterable<From>, toItem: (item: From) => Item): Generator<Item> {
  for (const item of items) yield toItem(item);
}

function quoted(text: string): string {
  const json = JSON.stringify(text);
  if (!text.includes('"') || text.includes("'")) return json;
  return `'${json.slice(1, -1).replaceAll('\\"', '"')}'`;
}

function oneLine(text: string, room: number): string {
  return cut(text, room).replace(/[\s\p{Cc}]+/gu, " ");
}

/** The object and its prototypes, up to the first proxy. */
function chainOf(object: object): object[] {
  const chain: object[] = [];
  for (let at: unknown = object; at && !isProxy(at); at = Object.getPrototypeOf(at)) chain.push(at);
  return chain;
}

function ownValue(object: object, key: PropertyKey): unknown {
  return Object.getOwnPropertyDescriptor(object, key)?.value;
}

function textIn(chain: object[], key: PropertyKey): string {
  const holder = chain.find((object) => Object.hasOwn(object, key));
  const value = holder && ownValue(holder, key);
  return typeof value === "string" ? value : "";
}

function nameOf(maker: unknown): string {
  return typeof maker === "function" && !isProxy(maker) ? textIn([maker], "name") : "";
}

/** Reads with the language's own getter, past any that a subclass has. */
function builtIn(prototype: object, key: string, object: object): unknown {
  return Reflect.get(prototype, key, object);
}
