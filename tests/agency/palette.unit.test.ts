import { wcagContrast } from "culori";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { derivePalette, normalizeColor } from "@/lib/agency/brand/schema";

test.each(["#0af", "00AAFF", "rgb(0 170 255)", " #00aaff ", "rgb(0, 170, 255)", "hsl(200 100% 50%)"])(
  "%s is one colour",
  (typed) => {
    expect(normalizeColor(typed)).toBe("#00aaff");
  },
);

test.each(["red;}body{display:none", "url(x)", "var(--x)", "transparent", "", "#12345"])("%j is no colour", (typed) => {
  expect(normalizeColor(typed)).toBeUndefined();
});

test("text stays readable whatever the brand colour", async () => {
  const color = fc.integer({ min: 0, max: 0xffffff }).map((value) => `#${value.toString(16).padStart(6, "0")}`);
  const examples = ["#ffffe0", "#ffffff", "#000000", "#777777"].flatMap((hex): [string, "light" | "dark"][] => [
    [hex, "light"],
    [hex, "dark"],
  ]);
  await fc.assert(
    fc.property(color, fc.constantFrom("light", "dark"), (brand, scheme) => {
      const { accent, onAccent, accentText, canvas, sidebar, surface, muted, accentSoft } = derivePalette(
        brand,
        scheme,
      );
      expect(wcagContrast(accent, onAccent)).toBeGreaterThanOrEqual(4.5);
      for (const back of [canvas, sidebar, surface, muted, accentSoft])
        expect(wcagContrast(accentText, back)).toBeGreaterThanOrEqual(4.5);
    }),
    { seed: 1, numRuns: 500, examples },
  );
});
