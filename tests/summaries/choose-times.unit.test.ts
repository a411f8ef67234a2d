import { expect, test } from "vitest";
import { chooseScenes, spreadTimes } from "@/components/summaries/summaries/choose-times";

const probes = (usual: number, cuts: Record<number, number> = {}) =>
  Array.from({ length: 33 }, (_, index) => cuts[index] ?? usual);

test("uniform times are the middles of equal stretches", () => {
  expect(spreadTimes(8, 4)).toEqual([1, 3, 5, 7]);
});

test("a still video, and one that pans throughout, are covered evenly", () => {
  expect(chooseScenes(probes(0), 5)).toEqual([0, 8, 16, 24, 32]);
  expect(chooseScenes(probes(0.1), 5)).toEqual([0, 8, 16, 24, 32]);
});

test("cuts go first, the sharpest of them if there are too many", () => {
  expect(chooseScenes(probes(0, { 3: 0.5, 4: 0.5 }), 5)).toEqual([0, 3, 4, 18, 32]);
  expect(chooseScenes(probes(0, { 3: 0.1, 9: 0.6, 20: 0.4 }), 3)).toEqual([0, 9, 20]);
});
