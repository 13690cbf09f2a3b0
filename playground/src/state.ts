import { settingsFrom, VALID_VALUES, type Settings } from "../../dist/compiler/options";

export const CHOICES = {
  language: ["ts", "tsx", "js"],
  proposal: VALID_VALUES.proposal,
  topicToken: VALID_VALUES.topicToken,
} as const;

/** All that a link holds. */
export interface State extends Pick<Settings, "proposal" | "topicToken" | "thenChains"> {
  code: string;
  language: (typeof CHOICES.language)[number];
}

export function exampleState(code: string): State {
  return { code, language: "ts", ...settingsFrom({}, {}) };
}

/** The fragment, which a browser never sends to the page's host. */
export function toFragment({ language, proposal, topicToken, thenChains, code }: State): string {
  const fields = { language, proposal, topicToken, thenChains: String(thenChains), code };
  return `#${new URLSearchParams(fields).toString()}`;
}

/** A value that is not known gets its default. */
export function fromFragment(fragment: string): State | undefined {
  const fields = new URLSearchParams(fragment.slice(1));
  const code = fields.get("code");
  if (code === null) return undefined;
  const chosen = <Value>(key: string, valid: readonly Value[]): Value | undefined =>
    valid.find((value) => String(value) === fields.get(key));
  const options = {
    proposal: chosen("proposal", CHOICES.proposal),
    topicToken: chosen("topicToken", CHOICES.topicToken),
    thenChains: chosen("thenChains", VALID_VALUES.thenChains),
  };
  return {
    code,
    language: chosen("language", CHOICES.language) ?? "ts",
    ...settingsFrom(options, {}),
  };
}
