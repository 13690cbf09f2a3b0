const assert = require("node:assert/strict");
const React = require("react");
const { renderToStaticMarkup } = require("react-dom/server");
const { LIBRARY, fill, kindsOn } = require("./kinds");
const { ROUTES, load } = require("./tools");

// The body of a component with the prop `text`. By hand, the statement at `@` names the head.
const COMPILER_PLACES = {
  "a declaration": "@ const t = $; return <b>{t}</b>;",
  "a later declarator": "@ const a = 1, t = $; return <b>{a}{t}</b>;",
  "a child": "@ return <b>{$}</b>;",
  "a callback": "return <b>{[1].map(() => { @ return $; })}</b>;",
  "a hook's argument": "@ const [t] = useState($); return <b>{t}</b>;",
  "the left of ??": "@ return <b>{($) ?? 0}</b>;",
  "the right of &&": "@ return <b>{text && ($)}</b>;",
  "a test": "@ return <b>{($) ? 1 : 2}</b>;",
  "an optional chain": "@ return <b>{($)?.length}{text?.concat($)}</b>;",
  "a loop's list": "@ const all = []; for (const c of $) all.push(c); return <b>{all}</b>;",
  "a memo": "const t = useMemo(() => { @ return $; }, [text]); return <b>{t}</b>;",
  "an assignment in a try": "let t; try { @ t = $; } catch {} return <b>{t}</b>;",
  "a return in a try": "try { @ const t = $; return <b>{t}</b>; } catch { return null; }",
  "a test in a try": "try { @ if ($) return <b />; } catch {} return null;",
  "a catch": "let t; try { t = JSON.parse(text); } catch { @ t = $; } return <b>{t}</b>;",
};

const HOOK_STEPS = {
  "a prop": ["text |> useMemo(() => % + 1, [%])", "useMemo(() => text + 1, [text])"],
  "a call": ["up(text) |> useMemo(() => % + 1, [%])", "useMemo(() => v + 1, [v])"],
  "a member hook": [
    "up(text) |> React.useMemo(() => % + 1, [%])",
    "React.useMemo(() => v + 1, [v])",
  ],
  "several lines": [
    "text\n|> lib.up\n|> useCallback(() => %, [%])\n|> %()",
    "useCallback(() => v, [v])()",
  ],
  "a bare hook": ["up(text) |> React.useDeferredValue", "React.useDeferredValue(v)"],
};

const RENDER = "(props, ref) => <input ref={ref} />";
const COMPONENTS = {
  members: [
    `(${RENDER}) |> React.forwardRef |> React.memo`,
    `React.memo(React.forwardRef(${RENDER}))`,
  ],
  names: [`(${RENDER}) |> forwardRef |> memo`, `memo(forwardRef(${RENDER}))`],
  topics: [
    `(${RENDER}) |> React.forwardRef(%) |> React.memo(%)`,
    `React.memo(React.forwardRef(${RENDER}))`,
  ],
  "a call as the head": [
    `React.forwardRef(${RENDER}) |> React.memo`,
    `React.memo(React.forwardRef(${RENDER}))`,
  ],
  "a named component": ["Base |> React.memo |> React.memo", "React.memo(React.memo(Base))"],
  "several lines": [
    "(function (props) {\n  return <input />;\n})\n  |> React.memo\n  |> React.memo",
    "React.memo(React.memo(function (props) { return <input />; }))",
  ],
  "a captured topic": [
    "String(1) |> React.memo(() => <input id={%} />)",
    'React.memo(() => <input id="1" />)',
  ],
};
const COMPONENT_PLACES = [
  "export const Field = $;",
  "/** A field. */\nconst Field = $; export { Field };",
  "export default $;",
];

const STYLED = [
  ["const Btn = $;", "styled.button`a: b` |> withX(1)", "withX(1)(styled.button`a: b`)"],
  ["const Btn = $;", "styled.button({}) |> memo |> lib.up", "lib.up(memo(styled.button({})))"],
  ["const Btn = $;", "Base |> styled(%)`a: b` |> withX(1)", "withX(1)(styled(Base)`a: b`)"],
  ["const parts = { Btn: $ };", "styled.a`\n` |> if (x) withX(1)", "withX(1)(styled.a`\n`)"],
  ["parts.Btn = $;", "styled.a`` ?|> withX(1)", "withX(1)(styled.a``)"],
  ["export default $;", "styled.a`` |> withX(1)", "withX(1)(styled.a``)"],
];

for (const [route, compile] of Object.entries(ROUTES)) {
  describe(`React Compiler, ${route}`, () => {
    /** What the component renders, and whether it was optimised. */
    function outcomeOf(body) {
      const source = `import React, { useCallback, useMemo, useState } from "react"; ${LIBRARY}
        export function App({ text }) { ${body} }`;
      const code = compile(source, { plugins: ["babel-plugin-react-compiler"] });
      const html = renderToStaticMarkup(React.createElement(load(code).App, { text: "two" }));
      return { html, isOptimised: code.includes("react/compiler-runtime") };
    }

    function compare(place, twins) {
      let optimised = 0;
      const missed = [];
      for (const { name, piped, setUp, plain } of twins) {
        const expected = outcomeOf(fill(place.replace("@", setUp), plain));
        const actual = outcomeOf(fill(place.replace("@", ""), piped));
        assert.equal(actual.html, expected.html, name);
        if (expected.isOptimised && !actual.isOptimised) missed.push(name);
        if (expected.isOptimised) optimised++;
      }
      assert.deepEqual(missed, []);
      assert.ok(optimised > twins.length / 3);
    }

    for (const [name, place] of Object.entries(COMPILER_PLACES)) {
      it(`optimises ${name}`, () => compare(place, kindsOn("text.trim()")));
    }

    for (const place of ["a declaration", "a hook's argument"]) {
      it(`optimises a hook as a step in ${place}`, () => {
        const setUp = "const v = up(text);";
        const twins = Object.entries(HOOK_STEPS).map(([name, [piped, plain]]) => ({
          name,
          piped,
          setUp,
          plain,
        }));
        compare(COMPILER_PLACES[place], twins);
      });
    }
  });

  describe(`Fast Refresh, ${route}`, () => {
    /** The ID under which each layer of the exported component is registered, from the outside in. */
    function idsOf(statement) {
      const source = `import React, { forwardRef, memo } from "react";\nfunction Base() { return <b />; }\n${statement}`;
      const ids = new Map();
      const plugins = [["react-refresh/babel", { skipEnvCheck: true }]];
      const exported = load(compile(source, { plugins }), {
        $RefreshReg$: (type, id) => ids.set(type, id),
      });
      const layers = [];
      for (let type = exported.Field ?? exported.default; type; type = type.type ?? type.render) {
        layers.push(ids.get(type));
      }
      return layers;
    }

    for (const [name, [piped, byHand]] of Object.entries(COMPONENTS)) {
      it(`registers each layer of a component made with ${name}`, () => {
        for (const place of COMPONENT_PLACES) {
          const ids = idsOf(fill(place, piped));
          assert.ok(ids.every(Boolean), `${place}: ${ids}`);
          assert.equal(ids.length, idsOf(fill(place, byHand)).filter(Boolean).length);
          // State survives an edit only if the IDs do.
          assert.deepEqual(idsOf(`Date.now() |> [%, %];\n${fill(place, piped)}`), ids);
        }
      });
    }
  });

  it(`styled-components gives the same names, ${route}`, () => {
    const nameIn = (statement) => {
      const source = `import styled from "styled-components";\n${statement}`;
      const code = compile(source, { plugins: ["babel-plugin-styled-components"] });
      return /displayName: "(.*?)"/.exec(code)?.[1] ?? assert.fail(code);
    };
    for (const [place, piped, byHand] of STYLED) {
      assert.equal(nameIn(fill(place, piped)), nameIn(fill(place, byHand)), piped);
    }
  });
}
