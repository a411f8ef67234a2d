import { randomBytes } from "node:crypto";
import { availableParallelism } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { strFromU8, unzipSync } from "fflate";
import { expect, test, vi } from "vitest";
import { streamChunks } from "@/lib/core/http/stream-chunks";
import { writeZip, type ZipEntry } from "@/lib/platform/leaving/write-zip";

const zipOf = async (entries: AsyncIterable<ZipEntry>) => Buffer.concat(await Array.fromAsync(writeZip(entries)));

test("another library reads back what was written, empty files and any name included", async () => {
  const files = unzipSync(
    await zipOf(
      (async function* () {
        yield { name: "chats/Łódź 🙂.json", chunks: ["[1,", Buffer.from("2]")] };
        yield { name: "empty.txt", chunks: [] };
      })(),
    ),
  );
  expect(Object.entries(files).map(([name, bytes]) => [name, strFromU8(bytes)])).toEqual([
    ["chats/Łódź 🙂.json", "[1,2]"],
    ["empty.txt", ""],
  ]);
});

test("a failure, before the first file or within one, fails the zip with its own error", async () => {
  const refusal = new Error("Too many exports.");
  async function* failAfter<Item>(...items: Item[]) {
    yield* items;
    throw refusal;
  }
  await expect(writeZip(failAfter()).next()).rejects.toBe(refusal);
  await expect(zipOf(failAfter({ name: "a", chunks: failAfter("half") }))).rejects.toBe(refusal);
});

test("it reads little ahead of its reader, and stops when the reader leaves", async () => {
  let [read, isClosed] = [0, false];
  async function* entries() {
    try {
      while (read < 1000) yield { name: String(read++), chunks: [randomBytes(256 * 1024)] };
    } finally {
      isClosed = true;
    }
  }
  const zip = writeZip(entries());
  await zip.next();
  await sleep(300);
  await zip.return(undefined);
  await expect.poll(() => isClosed).toBe(true);
  expect(read).toBeLessThan(5);
});

async function* oneLargeFile(onClose = () => {}) {
  try {
    yield { name: "large", chunks: Array.from({ length: 20 }, () => randomBytes(256 * 1024)) };
  } finally {
    onClose();
  }
}

test("zips that nobody reads hold up no other", async () => {
  const stalled = Array.from({ length: availableParallelism() + 1 }, () => writeZip(oneLargeFile()));
  await Promise.all(stalled.map((zip) => zip.next()));
  expect(Object.keys(unzipSync(await zipOf(oneLargeFile())))).toEqual(["large"]);
  await Promise.all(stalled.map((zip) => zip.return(undefined)));
});

test("a zip is given up if its client leaves before the response begins", async () => {
  const onClose = vi.fn();
  await streamChunks(writeZip(oneLargeFile(onClose)), AbortSignal.abort());
  await expect.poll(() => onClose).toHaveBeenCalled();
});
