import { z } from "zod";
import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { phrase } from "@/lib/core/infra/phrase";
import { takeTokens } from "@/lib/core/infra/rate-limit";
import { tenantKey } from "@/lib/core/infra/tenant-key";
import { writeZip, type ZipEntry } from "./write-zip";

type Audience = "member" | "tenant";
type Item = Record<string, unknown>;

const EXPORTS_PER_HOUR = 10;
const tablesSchema = z.array(z.object({ table: z.string(), hasFiles: z.boolean() }));
const pageSchema = z.array(z.object({ cursor: z.unknown(), item: z.record(z.string(), z.unknown()) }));
const fileSchema = z.object({ name: z.string(), base64: z.string() });

async function* readPages(
  context: MemberContext,
  audience: Audience,
  table: string,
  files: boolean,
): AsyncGenerator<Item[]> {
  const args = { ...asActor(context), p_audience: audience, p_table: table, p_files: files };
  for (let after: unknown; ; ) {
    const page = pageSchema.parse(await callFunction("read_export_page", { ...args, p_after: after }));
    if (page.length === 0) return;
    yield page.map(({ item }) => item);
    after = page.at(-1)?.cursor;
  }
}

/** A message's parts are stored as text, because jsonb refuses some of what people paste. */
const unpack = (row: Item): Item => (typeof row.parts === "string" ? { ...row, parts: JSON.parse(row.parts) } : row);

async function* writeJsonArray(pages: AsyncIterable<Item[]>): AsyncGenerator<string> {
  let separator = "\n";
  yield "[";
  for await (const rows of pages) {
    yield separator + rows.map((row) => JSON.stringify(unpack(row), null, 2)).join(",\n");
    separator = ",\n";
  }
  yield "\n]\n";
}

async function* listEntries(context: MemberContext, audience: Audience): AsyncGenerator<ZipEntry> {
  const key = tenantKey(context.tenant.id, "export", context.member.id);
  await takeTokens([{ key, capacity: EXPORTS_PER_HOUR, seconds: 3600 }], phrase("leaving.errors.tooManyExports"));
  const tables = tablesSchema.parse(await callFunction("begin_export", { ...asActor(context), p_audience: audience }));
  for (const { table, hasFiles } of tables) {
    yield { name: `${table}.json`, chunks: writeJsonArray(readPages(context, audience, table, false)) };
    if (!hasFiles) continue;
    for await (const files of readPages(context, audience, table, true)) {
      for (const { name, base64 } of fileSchema.array().parse(files)) {
        // A name may be a person's own text, and must not lead out of its folder when unpacked.
        yield { name: `${table}/${name.replace(/[\\/:\p{Cc}]|^\./gu, "_")}`, chunks: [Buffer.from(base64, "base64")] };
      }
    }
  }
}

/**
 * A zip with a JSON file for each table that `private.exports` lists for this audience. It is read as it is streamed, so
 * it is no snapshot of one instant.
 */
export function exportData(context: MemberContext, audience: Audience): AsyncGenerator<Uint8Array> {
  return writeZip(listEntries(context, audience));
}
