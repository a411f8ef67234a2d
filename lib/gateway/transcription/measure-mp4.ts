// A browser writes MP4 in fragments as it records, and the length at the file's head is then missing or that of the first
// one. This adds up the samples of the head and of every fragment, in one pass that keeps little, because the bytes are a
// stranger's. A library would make an object of each sample that the file claims, and a few bytes can claim billions.

type Track = { ticksPerSecond: number; defaultTicks: number; ticks: number };

const CONTAINERS = new Set(["moov", "trak", "mdia", "minf", "stbl", "mvex", "moof", "traf"]);
const BOX_HEAD = 8;
const MAX_TRACKS = 16;

/** Every field that is read here is one of a box's 32-bit words. The first holds its version and flags. */
const word = (box: Buffer, index: number): number => (4 * index + 4 <= box.length ? box.readUInt32BE(4 * index) : 0);
/** 1 if the box has the optional field that this flag stands for. */
const has = (box: Buffer, flag: number): number => (word(box, 0) & flag ? 1 : 0);
/** Two dates come first, each of two words in version 1. */
const wordAfterDates = (box: Buffer): number => word(box, box[0] === 1 ? 5 : 3);

/** The head's table has a pair of words for each series of samples: how many, and how long each is. */
function countTableTicks(table: Buffer): number {
  const end = Math.min(2 + 2 * word(table, 1), table.length / 4);
  let ticks = 0;
  for (let index = 2; index < end; index += 2) ticks += word(table, index) * word(table, index + 1);
  return ticks;
}

/** A fragment's run lists each sample's length, or leaves them all to the default. */
function countRunTicks(run: Buffer, defaultTicks: number): number {
  const samples = word(run, 1);
  if (!has(run, 0x100)) return samples * defaultTicks;
  const first = 2 + has(run, 0x1) + has(run, 0x4);
  const step = 1 + has(run, 0x200) + has(run, 0x400) + has(run, 0x800);
  const end = Math.min(first + samples * step, run.length / 4);
  let ticks = 0;
  for (let index = first; index < end; index += step) ticks += word(run, index);
  return ticks;
}

/** The longest track's length in seconds. Of a damaged file, as far as it can be followed. */
export function measureMp4(bytes: Buffer): number {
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
    if (type === "stts") track.ticks += countTableTicks(box);
    if (type === "trex") track.defaultTicks = word(box, 3);
    if (type === "tfhd")
      defaultTicks = has(box, 0x8) ? word(box, 2 + 2 * has(box, 0x1) + has(box, 0x2)) : track.defaultTicks;
    if (type === "trun") track.ticks += countRunTicks(box, defaultTicks);
  }
  return Math.max(
    0,
    ...[...tracks.values()].map(({ ticks, ticksPerSecond }) => ticksPerSecond && ticks / ticksPerSecond),
  );
}
