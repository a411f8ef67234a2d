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

test("the date is the day in UTC", () => {
  expect(composePrompt(load("{{date}}"), {}, new Date("2030-01-02T23:30:00-05:00"))).toBe("2030-01-03");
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
