import { expect, onTestFinished, test } from "vitest";
import type { Json } from "../support/client";
import { createBase } from "../support/knowledge";
import { waitFor } from "../support/livery";
import { startWorld } from "../support/world";

const CLAUSES = 3000;
const NOTES = 500;
const clause = (n: number) => `Clause c${n}x. ${"The terms apply. ".repeat(70)}`.trim();

test("kill -9 in the middle of indexing loses and doubles nothing", async () => {
  const world = await startWorld();
  onTestFinished(world.close);
  const { owner } = await world.createAgency();
  const base = await createBase(owner);
  const count = async (query: string) => (await world.sql.unsafe(`select count(*)::int from ${query}`))[0].count;

  // The launcher is killed while its second segment is being written, which the trigger holds up.
  await world.sql.unsafe(`
    create function private.hold() returns trigger language plpgsql as $$
    begin perform pg_sleep(60) from public.knowledge_segments having count(*) = 2; return null; end $$;
    create trigger hold after update on knowledge_passages execute function private.hold()`);
  const text = Array.from({ length: CLAUSES }, (_, n) => clause(n)).join("\n\n");
  const notes = Array.from({ length: NOTES }, (_, n) => ({ title: "Note", text: `Note n${n}x` }));
  await owner.must("POST", `${base.path}/sources`, { sources: [{ title: "Terms", text }] });
  await owner.must("POST", `${base.path}/sources`, { sources: notes });
  await waitFor("the second segment", () => count("pg_stat_activity where wait_event = 'PgSleep'"));
  expect(await count("knowledge_segments")).toBe(1);
  expect(await base.search("c1x")).toEqual([]);

  await world.restart({}, "SIGKILL");
  await world.sql`drop function private.hold cascade`;
  await base.settle();

  expect(await owner.must("GET", base.path)).toMatchObject({ ready: NOTES + 1, pending: 0, failed: 0 });
  const stored = await world.sql`select text from knowledge_passages order by id`;
  const markersIn = (texts: Json[]) => texts.flatMap((item) => item.text.match(/[cn]\d+x/g) ?? []);
  expect(markersIn(stored)).toEqual(markersIn([{ text }, ...notes]));
  const [{ indexed }] = await world.sql`select sum(passage_count)::int as indexed from knowledge_segments`;
  expect(indexed).toBe(stored.length);
  for (const word of ["c1x", "c150x", "c2999x", "n499x"])
    expect(
      (await base.search(word)).filter((passage) => passage.text.includes(word)),
      word,
    ).toHaveLength(1);
}, 180_000);
