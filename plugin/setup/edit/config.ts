import type { Node } from "../../compiler/parse/nodes";
import { importing } from "./imports";
import { Layout, spliced, Verbatim, type End, type Splice, type Value } from "./layout";
import { Refusal } from "./refusal";
import { removing } from "./removal";
import { nameOf, Tree, type ObjectNode } from "./tree";

/** A config in JavaScript, TypeScript or JSON. Each edit splices its text, and leaves the rest. */
export class Config {
  tree: Tree;
  /** Where the objects are that keys are looked up in. */
  roots = (tree: Tree): Node[] => [tree.exported()];
  private readonly history: Splice[][] = [];

  /** `prefix` is the key that the config stands under, if it shares its file. */
  constructor(
    text: string,
    private readonly filename: string,
    private readonly prefix: string[] = [],
  ) {
    this.tree = new Tree(text, filename);
  }

  get layout(): Layout {
    return new Layout(this.tree, this.filename);
  }

  apply(splices: Splice[]): void {
    if (splices.length === 0) return;
    this.history.push(splices.toSorted((a, b) => a.start - b.start));
    this.tree = new Tree(spliced(this.tree.text, splices), this.filename);
  }

  /** Where an offset in the edited text was before any edit. */
  originalOffset(offset: number): number {
    return this.history
      .toReversed()
      .flat()
      .reduce(
        (at, { start, end, text }) =>
          at <= start ? at : Math.max(start, at - text.length + end - start),
        offset,
      );
  }

  /** The values that stand under a path of keys. */
  find(keys: string[]): Node[] {
    const found: Node[] = [];
    this.splicesAt(keys, true, (node) => {
      found.push(node);
      return [];
    });
    return found;
  }

  set(keys: string[], value: Value): void {
    this.apply(this.splicesAt(keys, value, (node) => [this.layout.replace(node, value)]));
  }

  /** Adds to the list under a path of keys. `initial` is what a list that is not there starts with. */
  add(keys: string[], item: Value, end: End, initial: Value[] = []): void {
    const list = end === "first" ? [item, ...initial] : [...initial, item];
    this.apply(this.splicesAt(keys, list, (node) => this.addTo(node, item, end)));
  }

  /** Adds a property to the end of the object under a path of keys, whatever else that has. */
  append(keys: string[], key: string, value: Value): void {
    const addTo = (node: Node): Splice[] =>
      this.tree.valuesOf(node).flatMap((object) => {
        if (object.type !== "ObjectExpression") throw new Refusal("this is computed", object.start);
        return this.layout.add(object, object.properties, "last", value, key);
      });
    this.apply(this.splicesAt(keys, { [key]: value }, addTo));
  }

  /** Takes out each value that `find` gives, as `removeNode` does. */
  remove(find: (tree: Tree) => Node[]): void {
    for (let node; (node = find(this.tree)[0]);) this.removeNode(node);
  }

  /** Takes a value out of its list or object, and that out of its own if it is then empty. */
  removeNode(node: Node): void {
    this.apply(removing(this.tree, node));
  }

  /** Imports a plugin, unless the file does, and gives its name. */
  import(specifier: string, wanted = "pipewright"): string {
    const known = this.tree.importOf(specifier);
    if (known) return known.name;
    const taken = new Set(this.tree.all("Identifier").map(({ name }) => name));
    let name = wanted;
    for (let count = 2; taken.has(name); count++) name = `${wanted}${count}`;
    this.apply([importing(this.tree, this.layout, name, specifier)]);
    return name;
  }

  /** Imports a bundler's plugin, and lists it first. */
  addPlugin(keys: string[], specifier: string): void {
    if (!this.lists(keys, specifier))
      this.add(keys, new Verbatim(`${this.import(specifier)}()`), "first");
  }

  /** Where the config cannot be followed, any use of the plugin counts. */
  private lists(keys: string[], specifier: string): boolean {
    const { tree } = this;
    const uses = tree.placesUsing(specifier);
    if (uses.length === 0) return false;
    const additions = tree
      .all("CallExpression")
      .filter(({ callee }) => /^(?:push|unshift|splice)$/.test(nameOf(callee) ?? ""));
    const lists = tree.unlessRefused(() => this.find(keys));
    return !lists || [...lists, ...additions].some((list) => tree.reaches(list, uses));
  }

  addTo(node: Node, item: Value, end: End): Splice[] {
    return this.tree.valuesOf(node).flatMap((list) => {
      if (list.type === "ArrayExpression")
        return this.layout.add(
          list,
          list.elements.filter((element) => !!element),
          end,
          item,
        );
      // Some tools take one string for a list of one.
      if (list.type === "StringLiteral")
        return this.layout.replace(list, end === "first" ? [item, list.value] : [list.value, item]);
      const callee = list.type === "CallExpression" ? list.callee : undefined;
      if (callee?.type === "MemberExpression" && /^(?:filter|concat)$/.test(nameOf(callee) ?? ""))
        return this.addTo(callee.object, item, end);
      throw new Refusal("this list is computed", list.start);
    });
  }

  /** In each config, changes the value under `keys`, or adds `missing` there. */
  private splicesAt(keys: string[], missing: Value, change: (node: Node) => Splice[]): Splice[] {
    const { tree, layout } = this;
    const visit = (object: ObjectNode, [key = "", ...rest]: string[]): Splice[] => {
      const node = tree.valueAt(object, key);
      if (!node) {
        const value = rest.reduceRight<Value>((inner, name) => ({ [name]: inner }), missing);
        return layout.add(object, object.properties, "last", value, key);
      }
      if (rest.length === 0) return change(node);
      return tree.configsIn(node).flatMap((inner) => visit(inner, rest));
    };
    const splices = this.roots(tree)
      .flatMap((root) => tree.configsIn(root))
      .flatMap((object) => visit(object, [...this.prefix, ...keys]));
    // Several configs may share one list.
    return [
      ...new Map(splices.map((splice) => [`${splice.start} ${splice.text}`, splice])).values(),
    ];
  }
}
