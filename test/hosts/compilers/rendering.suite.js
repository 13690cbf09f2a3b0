const assert = require("node:assert/strict");
const { transform } = require("pipewright");
const svelte = require("svelte/compiler");
const vue = require("vue/compiler-sfc");
const { LIBRARY, fill, kindsOn } = require("./kinds");
const { ROUTES, openPage } = require("./tools");

const SOLID_PLACES = {
  "a child": "<b>{$}</b>",
  "an attribute": "<b title={$} />",
  "a spread": "<b {...{ title: $ }} />",
  "a prop": "<Text text={$} />",
  "a component's child": "<Box>{$}</Box>",
  "a fragment's child": "<>{$}</>",
  "a branch": "<b>{fixed ? $ : null}</b>",
  "the right of &&": "<b>{read() && ($)}</b>",
  "a callback": "<For each={[1]}>{() => <b>{$}</b>}</For>",
  "a memo": "createMemo(() => $)",
};

// Each declares `shown`. `read()` gives the text that changes.
const VUE_PLACES = {
  "a computed value": "const shown = computed(() => $);",
  "a watcher": "const shown = ref(); watchEffect(() => { shown.value = $; });",
};
const SVELTE_PLACES = {
  $derived: "let { read } = $props(); const shown = $derived($);",
  "$derived.by": "let { read } = $props(); const shown = $derived.by(() => $);",
  "a field":
    "let { read } = $props(); class A { a = $derived($); } const a = new A(), shown = $derived(a.a);",
  $effect: "let { read } = $props(); let shown = $state(); $effect(() => { shown = $; });",
  "$:": "export let read; $: shown = $;",
  "$: with a call": "export let read; let shown; const show = (s) => shown = s; $: show($);",
};

/** Both twins have to show the same, and something new after the change. */
async function compare(twins, show) {
  for (const { name, piped, byHand } of twins) {
    const expected = await show(byHand);
    assert.notEqual(expected[0], expected[1], name);
    assert.deepEqual({ [name]: await show(piped) }, { [name]: expected });
  }
}

const inPlace = (place, head) =>
  kindsOn(head).map(({ name, piped, byHand }) => ({
    name,
    piped: fill(place, piped),
    byHand: fill(place, byHand),
  }));

describe("frameworks", () => {
  let page;
  before(async () => (page = await openPage()));
  after(() => page.close());

  for (const [route, compile] of Object.entries(ROUTES)) {
    describe(`Solid, ${route}`, () => {
      async function show(jsx) {
        const source = `import { createMemo, createResource, createSignal, For } from "solid-js";
          ${LIBRARY}
          export const [read, write] = createSignal("one");
          const Text = (props) => <i>{props.text}</i>, Box = (props) => <i>{props.children}</i>;
          const Watch = (props) => createResource(() => props.task, (task) => task)[0];
          const Twice = (props) => [props.item, props.item];
          let count = 0;
          export const App = () => ${jsx};`;
        const { App, write } = page.load(compile(source, { presets: ["babel-preset-solid"] }));
        const element = page.newElement();
        const dispose = page.runtimes["solid-js/web"].render(App, element);
        const shown = [];
        for (const text of ["one", "two", "three"]) {
          write(text);
          await new Promise(setImmediate);
          shown.push(element.innerHTML);
        }
        dispose();
        return shown;
      }

      for (const [name, place] of Object.entries(SOLID_PLACES)) {
        it(`updates ${name}`, () => compare(inPlace(place, "read()"), show));
      }

      it("updates promises, and topics that it reads later", () => {
        const twins = [
          {
            name: "a promise",
            piped: "<Watch task={Promise.resolve(read())?.then(up)} />",
            byHand: "<Watch task={Promise.resolve(read()).then(up)} />",
          },
          {
            name: "a prop that is read twice",
            piped: "<Twice item={++count |> <b>{read() + %}</b>} />",
            byHand: "<Twice item={((n) => <b>{read() + n}</b>)(++count)} />",
          },
        ];
        return compare(twins, show);
      });
    });
  }

  for (const debug of [false, true])
    describe(`Vue, debug: ${debug}`, () => {
      async function show(script) {
        const { createApp, h, nextTick, ref } = page.runtimes.vue;
        const source = `import { computed, ref, watchEffect } from "vue"; import { up } from "library";
        ${script}`;
        const { code } = transform(source, { filename: "A.vue.js", debug });
        const { descriptor } = vue.parse(
          `<script setup>${code}</script><template>{{ shown }}</template>`,
        );
        const { content } = vue.compileScript(descriptor, { id: "a", inlineTemplate: true });
        const library = page.load(
          `${LIBRARY} export { up, join, suffix, lib, steps, note, fixed };`,
        );
        const require = (name) => page.runtimes[name] ?? library;
        const component = page.load(content, { ...library, require }).default;
        const text = ref("one");
        const element = page.newElement();
        createApp(() => h(component, { text: text.value })).mount(element);
        const first = element.textContent;
        text.value = "two";
        await nextTick();
        return [first, element.textContent];
      }

      for (const [name, place] of Object.entries(VUE_PLACES)) {
        const script = `const { text } = defineProps(["text"]); ${place}`;
        it(`updates ${name}`, () => compare(inPlace(script, "text"), show));
      }

      it("reads a default in defineProps", () => {
        const script = `const props = defineProps({ text: String, end: { default: $ } });
        const shown = computed(() => props.text + props.end);`;
        return compare(inPlace(script, 'up("end")'), show);
      });

      it("finds a macro that is a step", () => {
        const rest = "const shown = computed(() => props.text);";
        const piped = `const props = "text" |> [%] |> lib.twice |> [%.slice(4)] |> defineProps; ${rest}`;
        const byHand = `const props = defineProps(["text"]); ${rest}`;
        return compare([{ name: "defineProps", piped, byHand }], show);
      });
    });

  for (const debug of [false, true])
    describe(`Svelte, debug: ${debug}`, () => {
      function show(script) {
        const { flushSync, mount } = page.runtimes.svelte;
        const { code } = transform(`${LIBRARY} ${script}`, { filename: "A.svelte.js", debug });
        const compiled = (text) => page.load(svelte.compile(text, {}).js.code, globals).default;
        const globals = {};
        globals.Child = compiled(`<script>${code}</script>{shown}`);
        const Parent =
          compiled(`<script>let text = $state("one"); export const change = () => text = "two";
        const read = $derived(((s) => () => s)(text));</script><Child {read} />`);
        const target = page.newElement();
        const { change } = mount(Parent, { target });
        flushSync();
        const first = target.textContent;
        flushSync(change);
        return [first, target.textContent];
      }

      for (const [name, place] of Object.entries(SVELTE_PLACES)) {
        it(`updates ${name}`, () => compare(inPlace(place, "read()"), show));
      }

      it("sees a member that is updated, without runes", () => {
        const script = (update) => `import { afterUpdate } from "svelte";
        export let read; let key = "a", box = { a: "" }, last;
        afterUpdate(() => { const text = read(); if (text !== last) ${update}; last = text; });
        $: shown = box.a;`;
        const twins = ["box.a", "box[key]"].map((target) => ({
          name: target,
          piped: script(`${target} |>= join(%, text)`),
          byHand: script(`${target} = join(${target}, text)`),
        }));
        return compare(twins, show);
      });

      it("finds a rune that is a step", () => {
        const twin = (name, piped, byHand) => ({
          name,
          piped: `let { read } = $props(); ${piped}`,
          byHand: `let { read } = $props(); ${byHand}`,
        });
        const shown = "const shown = $derived(first + read());";
        const twins = [
          twin(
            "$derived",
            "const shown = read() |> up |> $derived;",
            "const shown = $derived(up(read()));",
          ),
          twin(
            "$state",
            `let first = read() |> up |> $state(%); ${shown}`,
            `let first = $state(up(read())); ${shown}`,
          ),
          twin(
            "$state.raw",
            `let first = read() |> $state.raw; ${shown}`,
            `let first = $state.raw(read()); ${shown}`,
          ),
        ];
        return compare(twins, show);
      });
    });
});
