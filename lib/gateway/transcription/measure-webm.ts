// A browser writes WebM as it records, so the file states no length. This finds the time of its last block of sound,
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

/** In seconds. Of a damaged file, as far as it can be followed. */
export function measureWebm(bytes: Buffer): number {
  let nanosecondsPerTick = 1_000_000;
  let clusterTime = 0;
  let lastTime = 0;
  for (let at = 0; at < bytes.length; ) {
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
    if (timeAt + 2 <= at) lastTime = Math.max(lastTime, clusterTime + bytes.readInt16BE(timeAt));
  }
  return (lastTime * nanosecondsPerTick) / 1e9;
}
