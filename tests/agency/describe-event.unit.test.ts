import { expect, test } from "vitest";
import { describeEvent, labelArea } from "@/lib/agency/audit/describe-event";

test.each([
  ["plan.changed", "pro", "Changed the plan to pro"],
  ["brand.changed", "", "Changed the brand"],
  ["member.invited", "$& {}", "Invited $& {}"],
  ["budget.limit_raised", "Sales", "Raised the budget limit: Sales"],
  ["widget.deleted", "", "Deleted the widget"],
])("%s with %j reads as a sentence", (action, subject, sentence) => {
  expect(describeEvent({ action, subject })).toBe(sentence);
});

test("an area without a label of its own is named after itself", () =>
  expect(labelArea("api_token")).toBe("Api token"));
