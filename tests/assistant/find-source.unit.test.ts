import { expect, test } from "vitest";
import { explainMissingSource } from "@/lib/assistant/evals/find-source";

const given = [{ title: "Price  list.pdf" }, { title: "Hours", url: "https://www.example.com/%C3%B6ffnung/?day=1" }];

test.each(["price list.PDF ", "hours", "example.com/öffnung?day=1", "http://EXAMPLE.com/öffnung/?day=1#top"])(
  "%j names a source that was given",
  (name) => expect(explainMissingSource(name, given)).toBeUndefined(),
);

test.each(["Price list", "example.com", "example.com/öffnung?day=2", "not an address"])("%j names none", (name) =>
  expect(explainMissingSource(name, given)).toContain("The model was given “Price  list.pdf”, “Hours” (https://"),
);

test("says when nothing was found, or could have been", () => {
  expect(explainMissingSource("Hours", [])).toBe("The source “Hours” was not found. The search found no passage.");
  expect(explainMissingSource("Hours", undefined)).toContain("Only an assistant with a knowledge base");
});
