import { domainToUnicode } from "node:url";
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

test("case, a port and a final dot make no difference", async () => {
  const property = fc.property(fc.domain(), fc.nat(65535), (domain, port) => {
    expect(normalizeHostname(`${domain.toUpperCase()}.:${port}`)).toBe(domain);
  });
  await fc.assert(property, RUNS);
});

test("any text gives null or a plain name that stays as it is", async () => {
  const noise = fc.oneof(fc.string(), fc.string({ unit: "grapheme" }));
  const prefix = fc.string({
    unit: fc.oneof(fc.constantFrom(..."aZ7-._ü"), fc.string({ maxLength: 1 })),
    maxLength: 2,
  });
  const nearlyName = fc.tuple(prefix, fc.domain()).map((parts) => parts.join(""));
  const counts = { accepted: 0, refused: 0 };
  const property = fc.property(fc.oneof(noise, nearlyName), (host) => {
    const hostname = normalizeHostname(host);
    counts[hostname === null ? "refused" : "accepted"] += 1;
    if (hostname === null) return;
    expect(hostname).toMatch(/^[a-z0-9.-]{1,253}$/);
    expect(normalizeHostname(hostname)).toBe(hostname);
  });
  await fc.assert(property, RUNS);
  // The property alone would hold if every text were refused.
  expect(Math.min(counts.accepted, counts.refused)).toBeGreaterThan(100);
});

test("a name in any of these scripts is accepted, and reads back as it was written", async () => {
  const alphabets = fc.constantFrom("abcxyz", "aäöüé", "примеж", "東京例え");
  const label = alphabets.chain((letters) =>
    fc.string({ unit: fc.constantFrom(...letters), minLength: 1, maxLength: 12 }),
  );
  const property = fc.property(fc.array(label, { minLength: 1, maxLength: 4 }), (labels) => {
    const hostname = normalizeHostname(labels.join("."));
    expect(hostname).toMatch(/^[a-z0-9.-]+$/);
    expect(domainToUnicode(hostname as string)).toBe(labels.join("."));
  });
  await fc.assert(property, RUNS);
});
