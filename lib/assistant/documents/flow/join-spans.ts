import { aside, link, lowered, raised, struckOut } from "../markdown";

export type Change = "Inserted" | "Deleted";

/** What a stretch of text is besides its words. */
export type Marks = {
  change?: Change;
  /** Set on the prompt of a field that nobody has filled in. Only a prompt that the author wrote is worth giving. */
  prompt?: "own" | "stock";
  address?: string;
  isStruck?: boolean;
  position?: "raised" | "lowered";
};

export type Span = { text: string; marks: Marks };

type Layer = { key: keyof Marks; mark: (text: string, marks: Marks) => string };

/** From the outermost mark to the innermost. */
const LAYERS: Layer[] = [
  { key: "change", mark: (text, { change = "" }) => (text.trim() ? aside(change, text) : `[${change}: space]`) },
  { key: "prompt", mark: (text, { prompt }) => (prompt === "own" ? aside("Not filled in", text) : "[Not filled in]") },
  { key: "address", mark: (text, { address = "" }) => link(text, address) },
  { key: "isStruck", mark: struckOut },
  { key: "position", mark: (text, { position }) => (position === "raised" ? raised(text) : lowered(text)) },
];

/** Word processors cut text into runs anywhere, even inside a word, so neighbours that share a mark get it once. */
export function joinSpans(spans: Span[], [layer, ...inner]: Layer[] = LAYERS): string {
  if (!layer) return spans.map(({ text }) => text).join("");
  const groups: { marks: Marks; members: Span[] }[] = [];
  for (const span of spans) {
    const last = groups.at(-1);
    if (last && (last.marks[layer.key] || "") === (span.marks[layer.key] || "")) last.members.push(span);
    else groups.push({ marks: span.marks, members: [span] });
  }
  const texts = groups.map(({ marks, members }) => {
    const text = joinSpans(members, inner);
    return marks[layer.key] ? layer.mark(text, marks) : text;
  });
  return texts.join("");
}
