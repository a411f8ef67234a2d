// A browser writes WebM as it records, so the file states no length. This finds the times of its first and last blocks,
// in one pass that keeps nothing, because the bytes are a stranger's.

const ID = { scale: 0x2ad7b1, clusterTime: 0xe7, block: 0xa1, simpleBlock: 0xa3 };
/** Segment, Info, Cluster and BlockGroup. They are entered and never skipped, so their sizes may be unknown. */
const CONTAINERS = new Set([0x18538067, 0x1549a966, 0x1f43b675, 0xa0]);

/** The leading zeros of an id's or a size's first byte say how many more bytes it has. */
const widthAt = (bytes: Buffer, at: number): number => Math.clz32(bytes[at] ?? 0) - 23;

function readNumber(bytes: Buffer, from: number, to: number, firstByteMask = 0xff): number {
  let value = (bytes[from] ?? 0) & firstByteMask;
  for (let at = from + 1; at < to; at += 1) value = value * 256 + (bytes[at] ?? 0);
  return value;
}

/** In seconds. A player reads on past damage, so what cannot be followed counts at the rate of what came before it. */
export function measureWebm(bytes: Buffer): number {
  let nanosecondsPerTick = 1_000_000;
  let clusterTime = 0;
  // A piece of a stream does not begin at 0.
  let firstTime: number | undefined;
  let ticks = 0;
  let lastBlockEnd = bytes.length;
  let at = 0;
  while (at < bytes.length) {
    const sizeAt = at + widthAt(bytes, at);
    const start = sizeAt + widthAt(bytes, sizeAt);
    const id = readNumber(bytes, at, sizeAt);
    at = CONTAINERS.has(id) ? start : start + readNumber(bytes, sizeAt, start, 0xff >> (start - sizeAt));
    if (at > bytes.length) break;
    if (id === ID.scale) nanosecondsPerTick = readNumber(bytes, start, at);
    if (id === ID.clusterTime) clusterTime = readNumber(bytes, start, at);
    if (id !== ID.simpleBlock && id !== ID.block) continue;
    // A block opens with its track's number, and then its time within the cluster.
    const timeAt = start + widthAt(bytes, start);
    if (timeAt + 2 > at) continue;
    const time = clusterTime + bytes.readInt16BE(timeAt);
    firstTime ??= time;
    ticks = Math.max(ticks, time - firstTime);
    lastBlockEnd = at;
  }
  const shareFollowed = at > bytes.length ? lastBlockEnd / bytes.length : 1;
  return (ticks * nanosecondsPerTick) / 1e9 / shareFollowed;
}
