// The value after each step, at the end of its line.
import { StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, EditorView, WidgetType, type DecorationSet } from "@codemirror/view";
import type { StepValue } from "./messages";

/** The values of a pipeline line up, as far as its lines are no longer than this. */
const LAST_COLUMN = 44;

class Values extends WidgetType {
  constructor(
    private readonly values: StepValue[],
    /** Where the line ends, and how far from there the values start. */
    private readonly column: number,
    private readonly padding: number,
  ) {
    super();
  }

  /** Each pipeline that ends sets all values again. Those that are the same are not drawn again. */
  override eq(other: Values): boolean {
    const keyOf = ({ values, column, padding }: Values): string =>
      JSON.stringify([values, column, padding]);
    return keyOf(this) === keyOf(other);
  }

  toDOM(): HTMLElement {
    const all = Object.assign(document.createElement("span"), { className: "values" });
    all.style.setProperty("--column", String(this.column));
    all.style.setProperty("--padding", String(this.padding));
    for (const { kind, text } of this.values) {
      const textContent = kind === "value" ? text : `${kind} ${text}`.trim();
      all.append(
        Object.assign(document.createElement("span"), {
          className: kind,
          textContent,
          title: textContent,
        }),
      );
    }
    return all;
  }
}

const replaceValues = StateEffect.define<DecorationSet>();

export const stepValues = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (values, { changes, effects }) =>
    effects.find((effect) => effect.is(replaceValues))?.value ?? values.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

export function showValues(view: EditorView, pipelines: StepValue[][]): void {
  view.dispatch({ effects: replaceValues.of(widgetsFor(pipelines, view.state.doc)) });
}

function widgetsFor(pipelines: StepValue[][], doc: Text): DecorationSet {
  const byLine = new Map<number, { values: StepValue[]; column: number }>();
  for (const pipeline of pipelines) {
    const steps = pipeline.filter(({ line }) => line >= 1 && line <= doc.lines);
    const lengths = steps.map(({ line }) => doc.line(line).length);
    const column = Math.max(0, ...lengths.filter((length) => length <= LAST_COLUMN));
    for (const step of steps) {
      byLine.set(step.line, { values: [...(byLine.get(step.line)?.values ?? []), step], column });
    }
  }
  const widgets = [...byLine].map(([line, { values, column }]) => {
    const { to, length } = doc.line(line);
    const widget = new Values(values, length, Math.max(0, column - length));
    return Decoration.widget({ widget, side: 1 }).range(to);
  });
  return Decoration.set(widgets, true);
}
