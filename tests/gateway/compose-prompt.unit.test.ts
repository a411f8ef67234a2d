import { expect, test } from "vitest";
import { composePrompt } from "@/lib/gateway/prompts/compose-prompt";
import { findUnknownVariables } from "@/lib/gateway/prompts/schema";

const load = (body: string, member = "Member") => ({
  tenant: { body },
  workspace: null,
  versions: { tenant: 1, workspace: 0 },
  names: { brand: "Brand", assistant: "Assistant", workspace: "General", member },
});

test("a member's name stays one bounded line, and is not read for variables", () => {
  expect(composePrompt(load("<{{member}}>", "A\n\n\u2028{{date}}"))).toBe("<A {{date}}>");
  expect(composePrompt(load("{{member}}", "😀".repeat(99)))).toBe("😀".repeat(60));
});

test.each([
  ["Australia/Sydney", "2030-01-03T08:00:00+11:00", "2030-01-03"],
  ["America/New_York", "2030-01-02T23:30:00-05:00", "2030-01-02"],
  ["+05:45", "2030-12-31T18:15:00Z", "2031-01-01"],
  [undefined, "2030-01-02T23:30:00-05:00", "2030-01-03"],
  ["Etc/Unknown", "2030-01-02T23:30:00-05:00", "2030-01-03"],
  ["", "2030-01-02T23:30:00-05:00", "2030-01-03"],
])("the date in the zone %j at %s is %s", (timeZone, time, date) => {
  expect(composePrompt(load("{{date}}"), { timeZone, now: new Date(time) })).toBe(date);
});

test("JSON and escaped braces are text, and other names are unknown", () => {
  const text = '{"a":{"b":1}} \\{{name}} \\{{brand}}';
  expect(composePrompt(load(text))).toBe('{"a":{"b":1}} {{name}} {{brand}}');
  expect(findUnknownVariables(`${text} {{ first name }} {{Brand}} {{constructor}}`)).toEqual([
    "{{first name}}",
    "{{Brand}}",
    "{{constructor}}",
  ]);
});
