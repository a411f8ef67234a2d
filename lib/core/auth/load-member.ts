import { z } from "zod";
import { callFunction } from "@/lib/core/infra/database";
import { AppError } from "@/lib/core/infra/errors";
import { type Client, memberClient } from "@/lib/core/infra/supabase";
import type { Tenant } from "@/lib/core/tenants/schema";
import type { ArrivalContext, IdentityContext, MemberContext } from "./context";
import { type Member, memberSchema, owedStepSchema } from "./schema";
import { type Identity, verifyToken } from "./verify-token";

export async function requireIdentity(accessToken: string | undefined): Promise<Identity> {
  const identity = accessToken ? await verifyToken(accessToken) : undefined;
  if (!identity) throw new AppError("unauthenticated", "Sign in to continue.");
  return identity;
}

/** The arguments by which a SQL function checks a session against live membership. */
export function asSession({ tenant, identity }: IdentityContext): {
  p_tenant_id: string;
  p_member_id: string;
  p_session_id: string;
} {
  return { p_tenant_id: tenant.id, p_member_id: identity.memberId, p_session_id: identity.sessionId };
}

function toContext(tenant: Tenant, identity: Identity, member: Member): MemberContext {
  let client: Client | undefined;
  return {
    tenant,
    identity,
    member,
    get db() {
      client ??= memberClient(identity.accessToken);
      return client;
    },
  };
}

/** Asks the database, so that a sign-out, a removal or a new role holds from the next request on. */
export async function loadMember(tenant: Tenant, identity: Identity): Promise<MemberContext> {
  const member = memberSchema.parse(await callFunction("get_signed_in_member", asSession({ tenant, identity })));
  return toContext(tenant, identity, member);
}

const arrivalSchema = z.object({ member: memberSchema, owes: owedStepSchema.nullable() });

export async function loadArrival(tenant: Tenant, identity: Identity): Promise<ArrivalContext> {
  const { member, owes } = arrivalSchema.parse(
    await callFunction("get_arriving_member", asSession({ tenant, identity })),
  );
  return Object.assign(toContext(tenant, identity, member), { owes });
}
