import { configure, ZipWriter } from "@zip.js/zip.js/lib/zip-core-native.js";

// By default the process writes one entry a core at a time, so a few slow downloads would hold up every tenant's.
configure({ maxWorkers: Number.MAX_SAFE_INTEGER });

type Chunks = AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array>;
export type ZipEntry = { name: string; chunks: Chunks };

function toStream(chunks: Chunks): ReadableStream<Uint8Array> {
  const source = (async function* () {
    yield* chunks;
  })();
  return new ReadableStream({
    async pull(controller) {
      const next = await source.next();
      if (next.done) controller.close();
      else controller.enqueue(Buffer.from(next.value));
    },
    cancel: async () => void (await source.return()),
  });
}

/** Zips entries only as fast as the zip is read. Zip64 takes it past 4 GB and 65,535 files. */
export async function* writeZip(entries: AsyncIterable<ZipEntry>): AsyncGenerator<Uint8Array> {
  let fail: (error: unknown) => void = () => {};
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>({
    start(controller) {
      fail = (error) => controller.error(error);
    },
  });
  async function fill(): Promise<void> {
    const zip = new ZipWriter(writable, { useWebWorkers: false });
    for await (const { name, chunks } of entries) await zip.add(name, toStream(chunks));
    await zip.close();
  }
  fill().catch(fail);
  yield* readable;
}
