import { aside } from "../markdown";
import { groupNeighbours, markRuns, type Marks as RunMarks } from "../office/mark-runs";

export type Change = "Inserted" | "Deleted";

/** What a stretch of text is besides its words. */
export type Marks = Partial<RunMarks> & {
  change?: Change;
  /** Set on the prompt of a field that nobody has filled in. Only a prompt that the author wrote is worth giving. */
  prompt?: "own" | "stock";
};

export type Span = { text: string; marks: Marks };

function markPrompt(spans: [Span, ...Span[]]): string {
  const { prompt } = spans[0].marks;
  if (prompt === "stock") return "[Not filled in]";
  const text = markRuns(
    spans.map(({ text, marks: { shift = 0, isStruck = false, address } }) => ({ text, shift, isStruck, address })),
  );
  return prompt ? aside("Not filled in", text) : text;
}

function markChange(spans: [Span, ...Span[]]): string {
  const { change } = spans[0].marks;
  const text = groupNeighbours(spans, ({ marks }) => marks.prompt)
    .map(markPrompt)
    .join("");
  // A space cannot be marked, so one that is deleted is simply gone.
  if (change === "Deleted" && !text.trim()) return "";
  return change ? aside(change, text) : text;
}

/** Word processors cut text into runs anywhere, even inside a word, so neighbours that share a mark get it once. */
export function joinSpans(spans: Span[]): string {
  return groupNeighbours(spans, ({ marks }) => marks.change)
    .map(markChange)
    .join("");
}
