import { setTimeout as sleep } from "node:timers/promises";
import MiniSearch from "minisearch";
import type { Json } from "../../support/client";
import { createBase } from "../../support/knowledge";
import { type Person, unique, type World } from "../../support/world";
import type { Entry } from "./retrieval-sets";

/** Gives the ids of the ten best entries. */
export type Searcher = (question: string) => Promise<string[]>;

const AT_ONCE = 500;

function* inChunks(corpus: Entry[]) {
  for (let start = 0; start < corpus.length; start += AT_ONCE) yield corpus.slice(start, start + AT_ONCE);
}

/** Each entry becomes a source. Returns once all are indexed. */
export async function loadLivery(admin: Person, corpus: Entry[]): Promise<Searcher> {
  const base = await createBase(admin);
  const entryIds = new Map<string, string>();
  for (const chunk of inChunks(corpus)) {
    const sources = chunk.map(({ id, title, text }) => ({ title: title || id, text }));
    const added = await admin.must("POST", `${base.path}/sources`, { sources });
    for (const [index, { id }] of added.sources.entries()) entryIds.set(id, chunk[index].id);
  }
  let counts: Json;
  do {
    await sleep(250);
    counts = await admin.must("GET", base.path);
  } while (counts.pending > 0);
  if (counts.ready !== corpus.length) throw new Error(`${counts.failed} sources failed.`);
  return async (question) => (await base.search(question, 10)).map(({ sourceId }) => entryIds.get(sourceId) as string);
}

/** A table of its own with stored English vectors and a GIN index, asked directly. */
export async function loadPostgres({ sql }: World, corpus: Entry[]) {
  const name = unique("bench_");
  await sql.unsafe(`create schema if not exists bench; create table bench.${name} (id text, title text, text text,
    words tsvector generated always as (to_tsvector('english', title || ' ' || text)) stored)`);
  for (const chunk of inChunks(corpus)) await sql`insert into bench.${sql(name)} ${sql(chunk, "id", "title", "text")}`;
  await sql.unsafe(`create index on bench.${name} using gin (words)`);
  await sql.unsafe(`vacuum analyze bench.${name}`);
  const rankBy =
    (rank: string, query: string): Searcher =>
    async (question) => {
      const rows = await sql.unsafe(
        `select id, title, text from bench.${name} where words @@ ${query} order by ${rank}(words, (select ${query})) desc limit 10`,
        [question],
      );
      return rows.map(({ id }) => id);
    };
  return {
    allWords: rankBy("ts_rank", "websearch_to_tsquery('english', $1)"),
    anyWord: rankBy("ts_rank_cd", "tsqueryin(textout(replace(plainto_tsquery('english', $1)::text, ' & ', ' | ')))"),
  };
}

export function loadMiniSearch(corpus: Entry[]): Searcher {
  const index = new MiniSearch({ fields: ["title", "text"] });
  index.addAll(corpus);
  return async (question) =>
    index
      .search(question)
      .slice(0, 10)
      .map(({ id }) => id);
}
