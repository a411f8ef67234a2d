import { confirmPassword } from "@/lib/core/auth/confirm-password";
import type { CallerContext, MemberContext } from "@/lib/core/auth/context";
import { asSession } from "@/lib/core/auth/load-member";
import type { Confirmation } from "@/lib/core/auth/schema";
import { callFunction } from "@/lib/core/infra/database";
import { phrase } from "@/lib/core/infra/phrase";
import { takeTokens } from "@/lib/core/infra/rate-limit";
import { tenantKey } from "@/lib/core/infra/tenant-key";
import { type OwnSso, ownSsoSchema } from "./schema";

export async function getOwnSso(context: MemberContext): Promise<OwnSso> {
  return ownSsoSchema.parse(await callFunction("get_own_sso", asSession(context)));
}

/** The password shows that they have another way in. Someone who may not use one is told so, and is not asked for it. */
export async function unlinkOwnSso(context: CallerContext, { password }: Confirmation): Promise<void> {
  if (!(await getOwnSso(context)).isBound) await confirmPassword(context, password);
  // Each link and its end are entries in the audit log, which nobody can prune.
  const key = tenantKey(context.tenant.id, "sso-unlink", context.member.id);
  await takeTokens([{ key, capacity: 10, seconds: 3600 }], phrase("auth.errors.tooManyChanges"));
  await callFunction("unlink_own_sso", asSession(context));
}
