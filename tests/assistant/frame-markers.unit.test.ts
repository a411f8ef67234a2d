import { expect, test } from "vitest";
import { splitMarkers } from "@/components/assistant/embed/frame/view/split-markers";
import { findInlineMarkers } from "@/lib/assistant/citations/schema";

const CITED = [1, 2, 3, 4];
const numbersIn = (text: string) => splitMarkers(text, CITED).filter((piece) => typeof piece === "number");

// The frame cannot import the server's reader without zod, so this keeps its own in step.
test.each([
  "[1]",
  "[1][3]",
  "[1, 3]",
  "[2-4]",
  "[^2]",
  "[Source 2]",
  "【1†L3-L5】",
  "［１，２］",
  "[0, 1]",
  "[1-100]",
  "[2 cups]",
])("the frame reads %s as the server does", (marker) => {
  const text = `We open at nine ${marker}.`;
  expect(numbersIn(text)).toEqual(findInlineMarkers(text).flatMap(({ numbers }) => numbers));
});

test("a number that no source has stays text", () => {
  expect(splitMarkers("See [7] and [1].", CITED)).toEqual(["See", " [7]", " and", 1, "."]);
});
