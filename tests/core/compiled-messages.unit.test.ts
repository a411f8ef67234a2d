import { type MessageFormatElement, parse, TYPE } from "@formatjs/icu-messageformat-parser";
import { createTranslator } from "use-intl/core";
import { expect, test } from "vitest";
import formatMessage from "@/app/format-message";
import { compileMessages } from "@/components/core/language/compile-messages";
import { CATALOGUES } from "@/lib/core/language/catalogues";

const listMessages = (group: string | object): string[] =>
  typeof group === "string" ? [group] : Object.values(group).flatMap(listMessages);

/** A value of the right kind for each placeholder. */
function listValues(elements: MessageFormatElement[], count: number): [string, unknown][] {
  return elements.flatMap((element): [string, unknown][] => {
    if (element.type === TYPE.literal || element.type === TYPE.pound) return [];
    if (element.type === TYPE.date || element.type === TYPE.time) return [[element.value, new Date(0)]];
    if (element.type === TYPE.tag)
      return [[element.value, (inner: string[]) => `[${inner.join("")}]`], ...listValues(element.children, count)];
    const branches = "options" in element ? Object.values(element.options) : [];
    return [...branches.flatMap(({ value }) => listValues(value, count)), [element.value, count]];
  });
}

test.each(Object.entries(CATALOGUES))("compiled, each message in %s says what it says as written", (locale, all) => {
  const formatters = {
    getDateTimeFormat: (...given: []) => new Intl.DateTimeFormat(...given),
    getNumberFormat: (...given: []) => new Intl.NumberFormat(...given),
    getPluralRules: (...given: []) => new Intl.PluralRules(...given),
  };
  const options = { locale, timeZone: "UTC", formatters } as never;
  const messages = [...listMessages(all), "It''s '{'quoted'}'"].filter((message) => /[{<']/.test(message));
  const translate = createTranslator({ locale, timeZone: "UTC", messages: { ...messages } as never }) as unknown as {
    markup(key: string, values: object): string;
  };
  for (const [index, message] of messages.entries()) {
    const values = Object.fromEntries(listValues(parse(message), 1203));
    const said = formatMessage("key", compileMessages(message) as never, values as never, options);
    expect(said).toBe(translate.markup(String(index), values));
  }
});
