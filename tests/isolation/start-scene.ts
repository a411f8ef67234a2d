import { decodeJwt } from "jose";
import { expect } from "vitest";
import { Client } from "@/tests/support/client";
import { waitFor } from "@/tests/support/livery";
import { type Person, startWorld } from "@/tests/support/world";
import type { Level, Rules, TableRule } from "./define-rules";
import { listFunctions, listRelations } from "./list-surface";
import { type Rival, seedRivals } from "./seed-rivals";
import { seedSite } from "./seed-site";

export type Scene = Awaited<ReturnType<typeof startScene>>;

const UUID = /[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}/g;

export const tenantColumnOf = ({ tenantColumn = "tenant_id" }: TableRule) => tenantColumn;
export const sessionOf = (person: Person) => decodeJwt(person.token).session_id;

/** A deployment with two seeded tenants: the victim, whose data is at stake, and another. The victim has a second client. */
export async function startScene(features: Rules[]) {
  const world = await startWorld({ CRON_SECRET: "" });
  const [{ site: victim, seeded }, { site: other }] = await Promise.all([
    seedSite(world, features),
    seedSite(world, features),
  ]).catch(async (error) => {
    await world.close();
    throw error;
  });
  const { sql, operator } = world;
  const relations = await listRelations(sql);
  const { owner, admin, manager, member, colleague } = victim;
  const { rivals, otherVisitors, rivalHostname } = await seedRivals(victim);
  const tables = features.flatMap((feature) => Object.entries(feature.tables ?? {}));
  const project = world.livery.project;

  const parts = tables.flatMap(([name, rule]) => {
    const column = tenantColumnOf(rule);
    if (relations.some((relation) => relation.name === name && relation.kind === "v")) return [];
    return column
      ? `select '${name} ' || xmin || t::text as row from public.${name} t where ${column} = $1`
      : `select '${name} ' || xmin as row from public.${name}`;
  });
  parts.push(
    "select 'vault ' || secret from vault.secrets where id in (select secret_id from provider_keys where tenant_id = $1)",
    "select concat('user ', email, encrypted_password) from auth.users where id in (select id from members where tenant_id = $1)",
  );

  /** Every row of the victim. With its `xmin`, so that even a write of the same values shows. */
  async function snapshot() {
    const rows = await sql.unsafe(`${parts.join(" union all ")} order by 1`, [victim.id], { prepare: true });
    return rows.map(({ row }) => row as string);
  }

  /** Calls off the work that one test begins in the background, which would otherwise write during the next. */
  async function stopBackgroundWork() {
    // A chat has a server's tools listed again once its list is five minutes old.
    await sql`update tool_servers set checked_at = now() where checked_at < now() - interval '2 minutes'`;
    await waitFor("the turns under way", async () => {
      // A lease that was never served is one that a rule has made.
      await sql`delete from private.knowledge_tasks where lease_id is null or served_at = '-infinity'`;
      return (await sql`select from private.knowledge_tasks`).count === 0;
    });
  }

  return {
    world,
    stopBackgroundWork,
    victim,
    other,
    seeded,
    snapshot,
    relations,
    functions: await listFunctions(sql),
    /** The operator's site describes routes that an agency's does not. */
    apiDocuments: {
      [victim.hostname]: await victim.stranger.must("GET", "/api/openapi.json"),
      [operator.hostname]: await new Client(world.port, operator.hostname).must("GET", "/api/openapi.json"),
    },
    outsiders: [other.admin, other.owner, other.member, operator],
    insiders: [owner, admin, manager, member, colleague],
    rivals,
    otherVisitors,
    rivalHostname,
    allowed: (level: Level) => ({ member, self: member, manager, admin, owner, operator })[level],
    /** The victim's own people who fall short of a level. */
    beneath: (level: Level) =>
      ({
        member: [],
        self: [colleague, manager, admin, owner],
        manager: [member],
        admin: [member, manager],
        owner: [member, admin],
        operator: [member, owner],
      })[level],
    /** The rivals who must be refused. Any other may make the call, which is then about their own workspace. */
    barredRivals: (level: Level, { isBound, personal }: { isBound: boolean; personal?: true }) =>
      rivals.filter((rival) => {
        if (personal && rival.id === member.id) return false;
        const isEnough =
          level === "member" || level === "self" || (level === "manager" && rival.email.startsWith("manager"));
        return isBound || !isEnough;
      }),
    tenantOf: (person: Person) => [victim, other].find((site) => site.hostname === person.hostname)?.id,

    /** Whether a request holds the id of something of the victim's. */
    namesVictim: (request: unknown, rows: string[]) =>
      (JSON.stringify(request).match(UUID) ?? []).some((id) => rows.some((row) => row.includes(id))),

    expectNoLeak(text: string, reader: Client | undefined, label: string) {
      const audiences = {
        nobody: [],
        self: [member],
        person: [member, ...rivals.filter(({ id }) => id === member.id)],
        admin: [owner, admin],
        manager: [owner, admin, manager],
        member: [owner, admin, manager, member, colleague],
        visitor: [owner, admin, manager, victim.visitor],
      };
      const leaked = [...victim.secrets].filter(
        ([secret, audience]) => text.includes(secret) && !audiences[audience].some((person) => person === reader),
      );
      expect(leaked, label).toEqual([]);
    },

    /** Straight at the Data API, as a person, as nobody, or with the server's secret key, which calls for someone's site. */
    dataApi(caller: Person | "server" | undefined, { siteId }: Partial<Rival> = {}) {
      const apikey = caller === "server" ? project.SUPABASE_SECRET_KEY : project.SUPABASE_PUBLISHABLE_KEY;
      const token = typeof caller === "object" ? { authorization: `Bearer ${caller.token}` } : {};
      return new Client(Number(new URL(project.SUPABASE_URL).port), "127.0.0.1", {
        apikey,
        ...token,
        ...(siteId && { "x-site-workspace": siteId }),
      });
    },
  };
}
