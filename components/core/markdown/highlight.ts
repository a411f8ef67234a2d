import { createCodePlugin, type HighlightOptions, type HighlightResult } from "@streamdown/code";

export type Line = HighlightResult["tokens"][number];

const highlighter = createCodePlugin({ themes: ["github-light-high-contrast", "github-dark-default"] });

/** Of code that grows, the finished lines are read once and keep their identity. An unknown language gets no answer. */
export function highlight(code: string, name: string, isIncomplete: boolean, answer: (lines: Line[]) => void): void {
  const language = name as HighlightOptions["language"];
  if (!highlighter.supportsLanguage(language)) return;
  const options = { code, language, isIncomplete, themes: highlighter.getThemes() };
  const known = highlighter.highlight(options, ({ tokens }) => answer(tokens));
  if (known) answer(known.tokens);
}
