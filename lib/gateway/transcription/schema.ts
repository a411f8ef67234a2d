const LAST_SECOND_OF_DAY = 86_399;

/** A place in a recording or a video, as a player shows it. */
export function formatClock(seconds: number): string {
  const time = new Date(Math.min(seconds, LAST_SECOND_OF_DAY) * 1000).toISOString().slice(11, 19);
  return time.replace(/^(00:)?0?/, "");
}
