import type { MemberContext } from "@/lib/core/auth/context";
import { isAdmin } from "@/lib/core/auth/schema";
import { AppError } from "@/lib/core/infra/errors";
import { phrase } from "@/lib/core/infra/phrase";
import { COMPATIBLE, kindOf } from "@/lib/gateway/providers/schema";
import type { KeyView, NewKey } from "./schema";
import { type Placement, storeKey } from "./store-key";

/** Whoever runs an endpoint reads what is sent to it, and that includes the agency's system prompt. */
export function refuseOwnEndpoint(provider: string): void {
  if (kindOf(provider) === COMPATIBLE) throw new AppError("forbidden", phrase("keys.errors.endpointIsForAdmins"));
}

export function addPersonalKey(
  { tenant, member }: MemberContext,
  input: NewKey,
  options: Pick<Placement, "replace" | "keyField"> = {},
): Promise<KeyView> {
  if (!isAdmin(member)) refuseOwnEndpoint(input.provider);
  return storeKey({ tenantId: tenant.id, scope: "member", actorId: member.id, ...options }, input);
}

/** For one workspace, else for the tenant's pool. The root tenant's pool is the platform's. */
export function addSharedKey(
  { tenant, member }: MemberContext,
  input: NewKey & { workspaceId?: string },
): Promise<KeyView> {
  const scope = input.workspaceId ? "workspace" : tenant.isRoot ? "platform" : "tenant";
  return storeKey({ tenantId: tenant.id, scope, workspaceId: input.workspaceId, actorId: member.id }, input);
}
