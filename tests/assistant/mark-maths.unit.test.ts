import { expect, test } from "vitest";
import { markMaths } from "@/components/core/markdown/mark-maths";

test.each([
  "It costs $5 to $10.",
  "Between $5-$10, or ($3) and ($4).",
  "5$ or 10$",
  "Use $HOME/$USER.",
  "`\\(x\\)` and `$a$`",
  "```sh\necho $a$ \\(b\\)\n```",
  "See \\[1\\] there.",
])("%j holds no maths", (text) => {
  expect(markMaths(text)).toBe(text);
});

test.each([
  ["So \\(x^2\\) grows.", "So $$x^2$$ grows."],
  ["Let $x$ cost $5, and $a + b$.", "Let $$x$$ cost $5, and $$a + b$$."],
  ["Then\n\\[\na = b\n\\]\ndone", "Then\n$$\na = b\n$$\ndone"],
])("%j is marked as maths", (text, marked) => {
  expect(markMaths(text)).toBe(marked);
});
