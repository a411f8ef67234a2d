/** How much a frame must differ from the one before it, from 0 to 1, to open a scene. A new slide does. */
const CUT = 0.03;

/** The middles of `count` equal stretches, which avoids the black that a video often opens and closes on. */
export function spreadTimes(durationSeconds: number, count: number): number[] {
  return Array.from({ length: count }, (_, place) => ((place + 0.5) * durationSeconds) / count);
}

/**
 * Which probes to keep, given how much each differs from the one before: the first, then the sharpest cuts, then those
 * farthest from any kept, so that a video with few cuts is still covered evenly.
 */
export function chooseScenes(changes: number[], count: number): number[] {
  // A pan changes every frame, so a cut must also stand out from the usual.
  const usual = changes.toSorted((a, b) => a - b)[Math.floor(changes.length / 2)] ?? 0;
  const cuts = changes
    .map((change, index) => ({ change, index }))
    .filter(({ change, index }) => index > 0 && change > Math.max(CUT, usual * 2))
    .sort((a, b) => b.change - a.change);
  const kept = [0, ...cuts.map(({ index }) => index)].slice(0, count);
  while (kept.length < Math.min(count, changes.length)) {
    const distances = changes.map((_, index) => Math.min(...kept.map((other) => Math.abs(index - other))));
    kept.push(distances.indexOf(Math.max(...distances)));
  }
  return kept.sort((a, b) => a - b);
}
