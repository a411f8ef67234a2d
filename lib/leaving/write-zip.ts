import { Zip, ZipDeflate } from "fflate";

export type ZipEntry = { name: string; chunks: AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array> };

/** Zips entries as they come, holding one chunk at a time. */
export async function* writeZip(entries: AsyncIterable<ZipEntry>): AsyncGenerator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    ready.push(bytes);
  });
  for await (const { name, chunks } of entries) {
    const file = new ZipDeflate(name);
    zip.add(file);
    for await (const chunk of chunks) {
      file.push(Buffer.from(chunk));
      yield* ready.splice(0);
    }
    file.push(new Uint8Array(), true);
  }
  zip.end();
  yield* ready;
}
