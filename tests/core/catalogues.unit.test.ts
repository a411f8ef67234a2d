import { globSync, readFileSync } from "node:fs";
import { type MessageFormatElement, parse, TYPE } from "@formatjs/icu-messageformat-parser";
import { describe, expect, test } from "vitest";
import { phrase } from "@/lib/core/infra/phrase";
import { CATALOGUES } from "@/lib/core/language/catalogues";
import { speakerOf } from "@/lib/core/language/speak";
import { flatten } from "../support/language";

const english = flatten(CATALOGUES.en);

const withInner = (elements: MessageFormatElement[]): MessageFormatElement[] =>
  elements.flatMap((element) => [
    element,
    ...("children" in element ? withInner(element.children) : []),
    ...("options" in element ? Object.values(element.options).flatMap(({ value }) => withInner(value)) : []),
  ]);

/** A language may count where English does not, or the reverse, so only a tag and a choice must be of the same kind. */
function listPlaceholders(message: string) {
  const names = withInner(parse(message)).flatMap((element) => {
    if (element.type === TYPE.literal || element.type === TYPE.pound) return [];
    if (element.type === TYPE.tag) return `<${element.value}>`;
    return element.type === TYPE.select ? `${element.value}: ${Object.keys(element.options).sort()}` : element.value;
  });
  return [...new Set(names)].sort();
}

const describeAll = (messages: Record<string, string>) =>
  Object.fromEntries(Object.entries(messages).map(([key, message]) => [key, listPlaceholders(message)]));

describe.each(Object.entries(CATALOGUES))("the catalogue for %s", (language, catalogue) => {
  const messages = flatten(catalogue);
  const findKeys = (isFaulty: (message: string, key: string) => boolean) =>
    Object.keys(messages).filter((key) => isFaulty(messages[key], key));

  test("has each English message with the same placeholders, and no other", () => {
    expect(describeAll(messages)).toEqual(describeAll(english));
    expect(findKeys((message) => !message.trim())).toEqual([]);
  });

  test("has the plural forms that the language needs for counts from 1 to 10", () => {
    const rules = new Intl.PluralRules(language);
    const lacksForm = (element: MessageFormatElement) =>
      element.type === TYPE.plural &&
      [1, 2, 3, 10].some((count) => !element.options[`=${count}`] && !element.options[rules.select(count)]);
    expect(findKeys((message) => withInner(parse(message)).some(lacksForm))).toEqual([]);
  });

  test("has each number in the English one's format, such as a currency", () => {
    const listFormats = (message: string) =>
      withInner(parse(message)).flatMap((element) =>
        element.type === TYPE.number && element.style ? JSON.stringify(element.style) : [],
      );
    const lacksFormat = (message: string, key: string) =>
      listFormats(english[key]).some((format) => !listFormats(message).includes(format));
    expect(findKeys(lacksFormat)).toEqual([]);
  });

  test("has no apostrophe that would turn a placeholder into text", () => {
    expect(findKeys((message) => /(?<!')'[{<#]/.test(message))).toEqual([]);
  });

  if (language === "en") return;
  test("has no English sentence", () => {
    const isSentence = (message: string) => /[a-z]+ [a-z]+ [a-z]+/i.test(message);
    expect(findKeys((message, key) => message === english[key] && isSentence(message))).toEqual([]);
  });
});

test("in Arabic, a name keeps its own direction", () => {
  const say = speakerOf("ar");
  expect(say(phrase("visitors.page.title", { brand: "Acme Inc." }))).toContain(" \u2068Acme Inc.\u2069");
  expect(JSON.stringify(CATALOGUES.ar)).not.toContain("\u2068\u2068");
});

test("each phrase that SQL names is in the catalogue", () => {
  const sql = globSync("supabase/schemas/**/*.sql").map((file) => readFileSync(file, "utf8"));
  const keys = sql.flatMap((text) =>
    [...text.matchAll(/'(\w+\.errors\.[\w.]+|errors\.[\w.]+)'/g)].map(([, key]) => key),
  );
  expect(keys.length).toBeGreaterThan(0);
  expect(keys.filter((key) => !(key in english))).toEqual([]);
});
