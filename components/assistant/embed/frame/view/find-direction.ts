/** Code, a link's address and an entity say nothing of the language around them. */
const NOT_PROSE = /`[^`\n]*`|\]\([^\s()]*\)|&[a-z]+;/g;
const RIGHT_TO_LEFT = /[\p{scx=Arabic}\p{scx=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}\p{sc=Adlam}]/u;

/**
 * The direction of a piece of Markdown, by its first letter. `dir="auto"` will not do for a list or a quote, since it
 * skips the paragraphs inside that have a direction of their own. Figures alone run from left to right, or
 * the groups of a phone number would be reversed.
 */
export function findDirection(markdown: string): "ltr" | "rtl" {
  const [letter = ""] = /[\p{L}\p{sc=Arabic}]/u.exec(markdown.replace(NOT_PROSE, "")) ?? [];
  return RIGHT_TO_LEFT.test(letter) ? "rtl" : "ltr";
}
