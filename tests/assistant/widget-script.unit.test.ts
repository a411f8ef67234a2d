import { expect, test } from "vitest";
import { isListed } from "@/components/assistant/embed/loader/is-listed";
import { parseOrigins } from "@/lib/assistant/widgets/schema";

test.each([
  ["example.com", "https://www.example.com", true],
  ["example.com", "http://example.com", false],
  ["example.com", "https://example.com:8443", false],
  ["example.com", "https://example.com.example.net", false],
  ["http://example.com", "https://example.com", true],
  ["*.example.com", "https://eu.shop.example.com", true],
  ["*.example.com", "https://example.com", false],
  ["*.example.com", "https://notexample.com", false],
  ["bücher.example", "https://xn--bcher-kva.example", true],
  ["localhost:3000", "http://localhost:3000", true],
  ["example.com", "null", false],
  ["", "https://example.com", false],
])("with %j allowed, the loader takes %s for listed: %s", (typed, site, expected) => {
  expect(isListed(site, parseOrigins(typed).origins)).toBe(expected);
});
