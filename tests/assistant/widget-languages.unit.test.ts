import { expect, test } from "vitest";
import { findDirection } from "@/components/assistant/embed/frame/view/find-direction";
import { CATALOGUES } from "@/lib/core/language/catalogues";
import { flatten } from "../support/language";

test.each(Object.entries(CATALOGUES))("the frame can say its messages in %s without an ICU parser", (_, { widget }) => {
  const needsParser = (message: string) => /[{}<]|''/.test(message.replace(/\{\w+\}/g, ""));
  expect(Object.values(flatten(widget)).filter(needsParser)).toEqual([]);
});

test.each([
  ["Hello مرحبا", "ltr"],
  ["**1. مرحبا** Hello", "rtl"],
  ["שלום", "rtl"],
  ["こんにちは", "ltr"],
  ["`npm test` يشغّل الاختبارات", "rtl"],
  ["[1](https://example.com) &quot;مرحبا&quot;", "rtl"],
  ["+971 4 000 0000", "ltr"],
  ["٩ - ٥", "rtl"],
])("%j runs %s", (markdown, direction) => {
  expect(findDirection(markdown)).toBe(direction);
});
