import { expect, test } from "vitest";
import { fuseRanks } from "@/lib/assistant/knowledge/meaning/merge-rankings";
import { blend, isUsable, measureLikeness, toBase64 } from "@/lib/assistant/knowledge/meaning/vectors";

const ranked = (...ids: number[]) => ids.map((id) => ({ id, likeness: 1 }));
const orderOf = (...rankings: Parameters<typeof fuseRanks>) => fuseRanks(...rankings).map(([id]) => id);

test("a passage that both searches find goes before one that only one finds", () => {
  expect(orderOf(ranked(1, 2), [ranked(3, 2, 4, 5, 1)])).toEqual([2, 1, 3, 4, 5]);
});

test("a passage without a vector keeps its place by keywords", () => {
  expect(orderOf(ranked(9, 1, 2), [ranked(1, 2, 3)])).toEqual([9, 1, 2, 3]);
  expect(orderOf(ranked(3, 1, 2), [[]])).toEqual([3, 1, 2]);
});

test("one byte for each dimension keeps the cosine to within a hundredth, at any scale", () => {
  const wave = (step: number) => Array.from({ length: 1536 }, (_, n) => Math.sin(n) + Math.cos(n * step));
  const [question, passage] = [blend([wave(2)], [1]), blend([wave(3)], [1])];
  const cosine = question.reduce((sum, component, n) => sum + component * (passage[n] ?? 0), 0);
  expect(cosine).toBeGreaterThan(0.4);
  for (const scale of [1e-6, 1, 1e6])
    expect(measureLikeness(question, toBase64(passage.map((component) => component * scale)))).toBeCloseTo(cosine, 2);
  expect(measureLikeness(question, toBase64(passage.map(() => 0)))).toBe(0);
});

test("a vector that is empty, too long or not finite is not stored", () => {
  expect([[], Array(8193).fill(1), [1, Number.POSITIVE_INFINITY]].some(isUsable)).toBe(false);
});
