import type { Json } from "@/tests/support/client";
import type { Person } from "@/tests/support/world";
import type { Site } from "./seed-site";

/** The least that a caller must be. "self" is `site.member` alone: admins and colleagues are refused too. */
export type Level = "member" | "self" | "manager" | "admin" | "owner" | "operator";
type Make<Seeded, Result> = (site: Site, seeded: Seeded) => Result | Promise<Result>;

export type Request = { params?: Record<string, string>; query?: string; body?: unknown; headers?: Json };

export type RouteRule<Seeded> = {
  /** "visitor" is `site.visitor`, who has come through a widget. */
  allow: Level | "anyone" | "visitor";
  /** A request that works for whoever is allowed. If it uses something up, make that thing here. */
  request?: Make<Seeded, Request>;
  /** For a member's route that visitors use too: a request that works for `site.visitor`. Any other route refuses them. */
  forVisitor?: Make<Seeded, Request>;
  /** It carries a link or credential of the tenant, so another host must refuse it. Ids are noticed without this. */
  bound?: boolean;
  /** It is about the person and no workspace, so their session on another client's site may do it too. */
  personal?: true;
  /** It would sign the suite's own people out, so only those who must be refused try it. */
  endsOtherSessions?: true;
  /** What the allowed caller gets, if not a 2xx. */
  status?: number;
};

export type TableRule = {
  read: "nobody" | "member" | "self" | "admin" | ((row: Json, reader: Reader) => boolean);
  /** The column that names a row's tenant, if not `tenant_id`. Null if rows belong to no tenant. */
  tenantColumn?: string | null;
};
/** `siteId` is the client whose site their session was made on, and `workspaceIds` are those that it can use. */
export type Reader = Person & { isAdmin: boolean; siteId?: string; workspaceIds: string[] };

export type FunctionRule<Seeded> = {
  /** "server" checks no actor and keeps to `p_tenant_id`; "deployment" serves all tenants at once. */
  actor: Level | "visitor" | "server" | "deployment";
  /** Arguments that work. `p_tenant_id`, `p_actor_id`, `p_member_id`, `p_visitor_id` and `p_session_id` are filled in. */
  args?: Make<Seeded, Record<string, unknown>>;
  /** A visitor may stand in the member's place. Any other function that checks its actor refuses one. */
  takesVisitors?: true;
  /** Members may call it themselves, under row security. Without this, only the secret key may. */
  granted?: true;
  /** As for a route. */
  personal?: true;
  /** The code that the allowed caller is refused with, for a call that would destroy the tenant if it went through. */
  refusal?: string;
};

/**
 * To cover a feature, add `rules/<feature>.ts` with `export default defineRules({ … })`; `rules/chat.ts` is a short
 * example. `seed` runs once for each of two tenants, must leave a row in each of the feature's tables, and must wait
 * for any background work. Wrap private text in `site.secret(audience)`: every response is searched for it.
 *
 * All of that is in the default workspace. The suite then tries each entry as everyone who is not allowed, of another
 * tenant and of another client of this one, checks that the tenant's rows have not changed, and
 * last makes the same call as someone who is allowed. That call is real, so leave the seeded state usable.
 */
export type Rules<Seeded = Json> = {
  seed?: (site: Site) => Promise<Seeded>;
  /** By method and folder, such as "GET /api/conversations/[id]". */
  routes?: Record<string, RouteRule<Seeded>>;
  /** By path under app/sites/[tenant], without route groups. */
  pages?: Record<string, RouteRule<Seeded>>;
  /** The tables and views of the public schema. */
  tables?: Record<string, TableRule>;
  functions?: Record<string, FunctionRule<Seeded>>;
  /** The functions of the private schema that members may execute, because a policy needs them. */
  helpers?: string[];
};

export const defineRules = <Seeded>(rules: Rules<Seeded>) => rules;
