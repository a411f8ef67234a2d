import type { Json } from "./client";
import { waitFor } from "./livery";
import { type Agency, type Person, unique, type World } from "./world";

export type TestBase = Awaited<ReturnType<typeof createBase>>;

export async function createAgencyWithOneMegabyte(world: World): Promise<Agency> {
  const plan = unique("plan");
  await world.sql`insert into plans (id, name, is_listed, knowledge_megabytes) values (${plan}, 'Tiny', false, 1)`;
  return world.createAgency({ plan });
}

/** A knowledge base, as the admin or manager who made it uses it. `add` and `upload` wait until nothing is pending. */
export async function createBase(person: Person, given: Json = {}) {
  const { id } = await person.must("POST", "/api/admin/knowledge", { name: "Handbook", ...given });
  const path = `/api/admin/knowledge/${id}`;
  const settle = () =>
    waitFor("indexing", async () => {
      const { pending, meaning } = await person.must("GET", path);
      return pending === 0 && meaning.state !== "indexing";
    });
  return {
    id: id as string,
    path,
    settle,
    async add(...sources: Json[]): Promise<string[]> {
      const added = await person.must("POST", `${path}/sources`, { sources });
      await settle();
      return added.sources.map((source: Json) => source.id);
    },
    async upload(name: string, bytes: Uint8Array): Promise<string> {
      const added = await person.must("POST", `${path}/files?name=${encodeURIComponent(name)}`, Buffer.from(bytes));
      await settle();
      return added.id;
    },
    source: (sourceId: string) => person.must("GET", `${path}/sources/${sourceId}`),
    search: async (query: string, limit?: number): Promise<Json[]> =>
      (await person.must("POST", `${path}/search`, { query, limit })).passages,
  };
}
