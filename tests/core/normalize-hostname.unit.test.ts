import * as fc from "fast-check";
import { expect, test } from "vitest";
import { normalizeHostname } from "@/lib/core/tenants/normalize-hostname";

const RUNS = { seed: 1, numRuns: 500 };

test("writes an international name in punycode", () => {
  expect(normalizeHostname("Bücher.example:443")).toBe("xn--bcher-kva.example");
});

test.each([
  "",
  ".",
  "a..b",
  "a.b..",
  "-a.b",
  "a_b.c",
  "a b",
  "a@b",
  "a/b",
  "a\\b",
  "a%2eb",
  "a:port",
  "[::1]",
  `${"a".repeat(64)}.b`,
])("refuses %j", (host) => expect(normalizeHostname(host)).toBeNull());

test("case, a port and a final dot make no difference", () => {
  const property = fc.property(fc.domain(), fc.nat(65535), (domain, port) => {
    expect(normalizeHostname(`${domain.toUpperCase()}.:${port}`)).toBe(domain);
  });
  fc.assert(property, RUNS);
});

test("any text gives null or a plain name that stays as it is", () => {
  const property = fc.property(fc.oneof(fc.string(), fc.string({ unit: "grapheme" })), (host) => {
    const hostname = normalizeHostname(host);
    if (hostname === null) return;
    expect(hostname).toMatch(/^[a-z0-9.-]{1,253}$/);
    expect(normalizeHostname(hostname)).toBe(hostname);
  });
  fc.assert(property, RUNS);
});
