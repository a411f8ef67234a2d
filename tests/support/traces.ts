// Where a text may have ended up.
import { strFromU8, unzipSync } from "fflate";
import { expect } from "vitest";
import type { Json } from "./client";
import type { Person, World } from "./world";

/** An export, unpacked. */
export async function download(person: Person, path: string, body?: unknown) {
  const response = await person.open("POST", path, body);
  expect(response.statusCode).toBe(200);
  const files = unzipSync(new Uint8Array(await response.body.arrayBuffer()));
  const text = Object.values(files)
    .map((bytes) => strFromU8(bytes))
    .join("\n");
  return { files, text, rows: (table: string): Json[] => JSON.parse(strFromU8(files[`${table}.json`])) };
}

/** The tables in which any of these ids stands, in any column. */
export async function findTraces(world: World, ids: string[]) {
  const tables = await world.sql`select format('%I.%I', schemaname, tablename) as name from pg_tables
    where schemaname in ('public', 'private', 'auth', 'vault')`;
  const queries = tables.map(({ name }) => `select '${name}' as name from ${name} t where t::text ~ $1`);
  return (await world.sql.unsafe(queries.join(" union "), [ids.join("|")])).map(({ name }) => name);
}
