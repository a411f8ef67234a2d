import { expect, test } from "vitest";
import { cleanPageUrl } from "@/lib/assistant/visitors/clean-page-url";
import { groupAddress } from "@/lib/assistant/visitors/limit-visitor-rate";
import { keepShort } from "@/lib/gateway/generation/cap-output";

test("one subscriber's addresses count as one", () => {
  expect(groupAddress("2001:db8:1:2::1")).toBe(groupAddress("2001:DB8:1:2:ffff::9"));
  expect(groupAddress("2001:db8:1:2::1")).not.toBe(groupAddress("2001:db8:1:3::1"));
  expect(groupAddress("::ffff:192.0.2.7")).toBe("192.0.2.7");
});

test.each([
  ["https://user:secret@example.com/prices?token=1#top", "https://example.com/prices"],
  ["javascript:alert(1)", undefined],
  ["", undefined],
])("the page %j is kept as %j", (given, kept) => expect(cleanPageUrl(given)).toBe(kept));

test.each([
  ["openai/gpt-4o", 1000, undefined],
  ["openai/gpt-5-chat-latest", 1000, undefined],
  ["anthropic/claude-sonnet-4-5", 1000, undefined],
  ["openai/gpt-5-mini", 2000, "low"],
  ["gemini/gemini-2.5-flash", 2000, "low"],
  ["deepseek/deepseek-reasoner", 2000, undefined],
])("a short reply from %s has %i tokens", (model, maxOutputTokens, reasoning) =>
  expect(keepShort({ prompt: [] }, model)).toEqual({ prompt: [], maxOutputTokens, reasoning }),
);
