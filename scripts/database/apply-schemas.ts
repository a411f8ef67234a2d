import { globSync, readFileSync } from "node:fs";
import { hasSqlDetails, type ParseResult, parse } from "libpg-query";
import type { Sql } from "postgres";
import { runSql, SchemaError } from "./run-sql";

type Statement = { place: string; comment: string; code: string; isFunction: boolean };

/** Each function as it is written in schemas/, by its signature. The comment is the one right above it. */
export type FunctionSources = Map<string, { comment: string; code: string }>;

const countLines = (text: string): number => text.split("\n").length;

async function splitStatements(text: string, file: string): Promise<Statement[]> {
  if (!text.trim()) return [];
  const { stmts = [] }: ParseResult = await parse(text).catch((error: Error) => {
    const position = hasSqlDetails(error) ? error.sqlDetails.cursorPosition : 0;
    throw new SchemaError(`${file}:${countLines(text.slice(0, position))}: ${error.message}`);
  });
  // The parser counts in bytes, and a statement starts where the one before it ended.
  const bytes = Buffer.from(text);
  return stmts.map(({ stmt = {}, stmt_location: start = 0, stmt_len: length }) => {
    const written = bytes.toString("utf8", start, length && start + length);
    const [lead = ""] = /^(?:\s|--.*|\/\*[\s\S]*?\*\/)*/.exec(written) ?? [];
    const [comment = ""] = /(?<=\n)(?:--.*\r?\n)+$/.exec(start === 0 ? `\n${lead}` : lead) ?? [];
    const place = `${file}:${countLines(bytes.toString("utf8", 0, start) + lead)}`;
    return { place, comment, code: `${written.slice(lead.length)};`, isFunction: "CreateFunctionStmt" in stmt };
  });
}

/**
 * The files are applied with bodies unchecked, because a function may call one from a later file. This is the check that
 * PostgreSQL would have made: the syntax of plpgsql, and also the tables and functions that plain SQL names.
 */
async function checkBodies(sql: Sql, places: Map<number, string>): Promise<void> {
  await sql`set check_function_bodies = on`;
  const functions = await sql<{ id: number; validator: string }[]>`
    select p.oid as id, lanvalidator::regproc as validator from pg_proc p join pg_language l on l.oid = prolang
    where p.oid = any (${[...places.keys()]}::oid[])`;
  for (const { id, validator } of functions) await runSql(sql, `select ${validator}(${id})`, String(places.get(id)));
}

/** Builds a database from the files of a schemas/ folder, in the order of their paths, as Supabase does. */
export async function applySchemas(sql: Sql, folder: URL): Promise<FunctionSources> {
  const sources: FunctionSources = new Map();
  const places = new Map<number, string>();
  for (const file of globSync("**/*.sql", { cwd: folder }).sort()) {
    const statements = await splitStatements(readFileSync(new URL(file, folder), "utf8"), `schemas/${file}`);
    for (const { place, comment, code, isFunction } of statements) {
      await runSql(sql, code, place);
      if (!isFunction) continue;
      if (/^create\s+or\s/i.test(code)) throw new SchemaError(`${place}: leave out "or replace".`);
      const [{ id, signature }] = await sql<[{ id: number; signature: string }]>`
        select max(oid) as id, (pg_identify_object('pg_proc'::regclass, max(oid), 0)).identity as signature from pg_proc`;
      sources.set(signature, { comment, code });
      places.set(id, place);
    }
  }
  await checkBodies(sql, places);
  return sources;
}
