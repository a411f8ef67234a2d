// A backup is gzipped JSON lines: a header, each table's heading followed by its rows, and an ending.
//
//   { format, version, schemaVersion, createdAt, masterKeys }    `masterKeys` has the ids of those in use
//   { table, columns }                                           without generated columns
//   [value, ...]                                                 each in PostgreSQL's text form, or null
//   { totalRows }
//
// A `secret_id` column holds its Vault secret's name and content, which is still sealed under the master key. Logins come
// with their password hashes and second factors, so a recovery code that was used since works again after a restore.
// Gzip's checksum and the final count detect damage, not forgery.
import { createReadStream } from "node:fs";
import { link, open, rm } from "node:fs/promises";
import { createInterface } from "node:readline";
import { pipeline } from "node:stream/promises";
import { createGunzip, createGzip } from "node:zlib";
import { z } from "zod";
import { SetupError } from "@/lib/core/infra/settings";

export const FORMAT = { format: "livery-backup", version: 1 } as const;

const headerSchema = z.object({
  format: z.literal(FORMAT.format),
  version: z.number(),
  schemaVersion: z.string(),
  createdAt: z.string(),
  masterKeys: z.array(z.string()),
});
const entrySchema = z.union([
  z.array(z.string().nullable()),
  z.object({ table: z.string(), columns: z.array(z.string()) }),
  z.object({ totalRows: z.number() }),
  headerSchema,
]);
export type Header = z.output<typeof headerSchema>;
export type Entry = z.output<typeof entrySchema>;

/** JSON leaves Unicode's own line separators bare, and a line reader would split at them. */
const toLine = (entry: Entry): string =>
  `${JSON.stringify(entry).replace(/[\u2028\u2029]/g, (mark) => `\\u${mark.charCodeAt(0).toString(16)}`)}\n`;

/** The file appears whole or not at all, with mode 600, and never over another. */
export async function writeBackupFile(path: string, batches: AsyncIterable<Entry[]>): Promise<void> {
  const draft = `${path}.${process.pid}.partial`;
  async function* toText(): AsyncGenerator<string> {
    for await (const batch of batches) yield batch.map(toLine).join("");
  }
  try {
    const file = await open(draft, "wx", 0o600);
    await pipeline(toText, createGzip(), file.createWriteStream({ flush: true }));
    await link(draft, path);
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    throw syscall ? new SetupError(`${path} could not be written (${code}).`) : error;
  } finally {
    await rm(draft, { force: true });
  }
}

/** Fails, at the latest after its last entry, unless the file is whole: gzip's checksum covers every byte. */
export async function* readBackupFile(path: string): AsyncGenerator<Entry> {
  const damaged = new SetupError(`${path} is cut short, damaged or not a Livery backup. Nothing was changed.`);
  const input = createGunzip();
  const file = createReadStream(path).on("error", (error) => input.destroy(error));
  let rows = 0;
  let isWhole = false;
  try {
    for await (const line of createInterface({ input: file.pipe(input) })) {
      const value = JSON.parse(line);
      if (value.format === FORMAT.format && value.version > FORMAT.version)
        throw new SetupError(`${path} is in a later release's format. Upgrade Livery, then restore it.`);
      const entry = entrySchema.parse(value);
      if (Array.isArray(entry)) rows += 1;
      isWhole = "totalRows" in entry && entry.totalRows === rows;
      yield entry;
    }
  } catch (error) {
    if (error instanceof SetupError) throw error;
    const { code, syscall } = error as NodeJS.ErrnoException;
    throw syscall ? new SetupError(`${path} could not be read (${code}).`) : damaged;
  } finally {
    file.destroy();
  }
  if (!isWhole) throw damaged;
}

/** Reads the file to its end, so that a bad one is refused before a database is touched. */
export async function checkBackupFile(path: string): Promise<Header> {
  let first: Entry | undefined;
  for await (const entry of readBackupFile(path)) first ??= entry;
  if (first && "format" in first) return first;
  throw new SetupError(`${path} is not a Livery backup.`);
}
