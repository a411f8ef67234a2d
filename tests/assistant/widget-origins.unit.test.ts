import * as fc from "fast-check";
import { expect, test } from "vitest";
import { parseOrigins } from "@/lib/assistant/widgets/schema";

test.each([
  ["example.com", "https://example.com https://www.example.com"],
  ["WWW.example.co.uk.", "https://www.example.co.uk https://example.co.uk"],
  ["shop.example.com/basket", "https://shop.example.com"],
  ["https://www.Example.com/contact/?from=ad#form", "https://www.example.com"],
  ["HTTPS://example.com:443", "https://example.com"],
  ["http://example.com:8080/", "http://example.com:8080"],
  ["//shop.example.com", "https://shop.example.com"],
  ["*.example.com", "https://*.example.com"],
  ["*.shop.github.io", "https://*.shop.github.io"],
  ["localhost:3000", "http://localhost:3000"],
  ["127.0.0.1:5500", "http://127.0.0.1:5500"],
  ["http://intranet", "http://intranet"],
  ["https://bücher.example", "https://xn--bcher-kva.example"],
  ["ｓｈｏｐ．example。com\u200b", "https://shop.example.com"],
  ['"a.example.com", <b.example.com>;\r\n- a.example.com', "https://a.example.com https://b.example.com"],
  [" \n", ""],
])("%j allows %j", (pasted, allowed) => {
  const { origins, problems } = parseOrigins(pasted);
  expect([origins.join(" "), problems]).toEqual([allowed, []]);
});

test.each([
  ["*", "every site"],
  ["https://*", "every site"],
  ["*.com", "other people's sites"],
  ["*.co.uk", "other people's sites"],
  ["*.github.io", "other people's sites"],
  ["co.uk", "only the ending"],
  ["https://com", "only the ending"],
  ["example", "whole name"],
  ["'self'", "whole name"],
  ...["https:", "3000", "a.*.com", "*.127.0.0.1", "example.com:0", "example.com:70000", "example.com:*", "[::1]:3000"]
    .concat("sales@example.com", "https://a:b@example.com", "ftp://example.com", "data:text/html", "a\0b.com")
    .map((pasted) => [pasted, "not a site's address"]),
])("%j is refused: %s", (pasted, reason) => {
  expect(parseOrigins(pasted)).toMatchObject({ origins: [], problems: [{ message: expect.stringContaining(reason) }] });
});

test("whatever is pasted gives only plain origins, which read the same when pasted again", async () => {
  const pieces = ["https://", "http://", "*.", "www.", "example.com", "localhost", "é", ":80", ":", "/", ";", " ", "'"];
  const piece = fc.oneof({ arbitrary: fc.constantFrom(...pieces), weight: 9 }, fc.string({ unit: "binary" }));
  let checked = 0;
  await fc.assert(
    fc.property(fc.array(piece, { maxLength: 6 }), (parts) => {
      const { origins } = parseOrigins(parts.join(""));
      for (const origin of origins) expect(origin).toMatch(/^https?:\/\/(\*\.)?[a-z0-9.-]+(:\d+)?$/);
      expect(parseOrigins(origins.join("\n"))).toEqual({ origins, problems: [] });
      checked += origins.length;
    }),
    { numRuns: 3000 },
  );
  expect(checked).toBeGreaterThan(50);
});
