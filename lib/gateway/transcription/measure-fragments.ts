// A browser writes MP4 in fragments as it records, and the length at the file's head is then missing or that of the first
// one. This adds the fragments up, in one pass that keeps little, because the bytes are a stranger's.

type Track = { ticksPerSecond: number; defaultTicks: number; ticks: number };

const CONTAINERS = new Set(["moov", "trak", "mdia", "mvex", "moof", "traf"]);
const BOX_HEAD = 8;
const MAX_TRACKS = 16;

/** Every field that is read here is one of a box's 32-bit words. The first holds its version and flags. */
const word = (box: Buffer, index: number): number => (4 * index + 4 <= box.length ? box.readUInt32BE(4 * index) : 0);
/** 1 if the box has the optional field that this flag stands for. */
const has = (box: Buffer, flag: number): number => (word(box, 0) & flag ? 1 : 0);
/** Two dates come first, each of two words in version 1. */
const wordAfterDates = (box: Buffer): number => word(box, box[0] === 1 ? 5 : 3);

/** A run lists each sample's length, or leaves them all to the default. */
function countTicks(run: Buffer, defaultTicks: number): number {
  const samples = word(run, 1);
  if (!has(run, 0x100)) return samples * defaultTicks;
  const first = 2 + has(run, 0x1) + has(run, 0x4);
  const step = 1 + has(run, 0x200) + has(run, 0x400) + has(run, 0x800);
  const end = Math.min(first + samples * step, run.length / 4);
  let ticks = 0;
  for (let index = first; index < end; index += step) ticks += word(run, index);
  return ticks;
}

/** The longest track's length in seconds, which is 0 for a file without fragments. */
export function measureFragments(bytes: Buffer): number {
  const tracks = new Map<number, Track>();
  let track: Track | undefined;
  let defaultTicks = 0;
  for (let at = 0; at + BOX_HEAD <= bytes.length && tracks.size <= MAX_TRACKS; ) {
    const type = bytes.toString("latin1", at + 4, at + BOX_HEAD);
    // A size of 1 says that the real one follows, in two words.
    const size = bytes.readUInt32BE(at) === 1 ? word(bytes.subarray(at), 3) : bytes.readUInt32BE(at);
    if (size < BOX_HEAD) break;
    const box = bytes.subarray(at + BOX_HEAD, at + size);
    at += CONTAINERS.has(type) ? BOX_HEAD : size;

    if (type === "tkhd") {
      track = { ticksPerSecond: 0, defaultTicks: 0, ticks: 0 };
      tracks.set(wordAfterDates(box), track);
    }
    if (type === "trex" || type === "tfhd") track = tracks.get(word(box, 1));
    if (!track) continue;
    if (type === "mdhd") track.ticksPerSecond = wordAfterDates(box);
    if (type === "trex") track.defaultTicks = word(box, 3);
    if (type === "tfhd")
      defaultTicks = has(box, 0x8) ? word(box, 2 + 2 * has(box, 0x1) + has(box, 0x2)) : track.defaultTicks;
    if (type === "trun") track.ticks += countTicks(box, defaultTicks);
  }
  return Math.max(
    0,
    ...[...tracks.values()].map(({ ticks, ticksPerSecond }) => ticksPerSecond && ticks / ticksPerSecond),
  );
}
