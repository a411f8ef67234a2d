import { LRUCache } from "lru-cache";
import type { Identity } from "@/lib/core/auth/verify-token";
import { oncePerProcess } from "@/lib/core/infra/once-per-process";
import { phrase } from "@/lib/core/infra/phrase";
import { takeTokens } from "@/lib/core/infra/rate-limit";
import { store } from "@/lib/core/infra/redis/open-store";
import { settings } from "@/lib/core/infra/settings";
import { type TenantKey, tenantKey } from "@/lib/core/infra/tenant-key";

type Sender = { tenant: { id: string }; identity: Pick<Identity, "memberId" | "sessionId"> };

/** To be told whether the database went on to accept the caller's turn. */
export type RatePass = { confirm(): void; deny(): void };

/** The tenant's default rate is that of this many members at full speed. */
const MEMBERS_AT_FULL_RATE = 50;

const confirmed = oncePerProcess("chat-sessions", () => new LRUCache<TenantKey, true>({ max: 50_000 }));

/**
 * Takes a token for the member and one for the tenant, in one step. This runs before the database has said that the
 * caller belongs here, so a session that it has not yet accepted pays the tenant's token afterwards: a stranger never does.
 * A burst of such sessions can therefore overshoot the tenant's limit, though not the members' own.
 */
export async function limitChatRate({ tenant, identity }: Sender): Promise<RatePass> {
  const { LIVERY_CHAT_RATE_PER_MINUTE: memberRate, LIVERY_TENANT_CHAT_RATE_PER_MINUTE: tenantRate } = settings();
  const session = tenantKey(tenant.id, identity.memberId, identity.sessionId);
  const isKnown = confirmed().has(session);
  const own = { key: tenantKey(tenant.id, "chat", identity.memberId), capacity: memberRate, seconds: 60 };
  const capacity = tenantRate ?? memberRate * MEMBERS_AT_FULL_RATE;
  const shared = { key: tenantKey(tenant.id, "chat"), capacity, seconds: 60 };
  await takeTokens([own, { ...shared, checkOnly: !isKnown }], phrase("replies.errors.tooFast"));
  return {
    confirm() {
      confirmed().set(session, true);
      if (!isKnown) void store().takeTokens([shared]);
    },
    deny() {
      confirmed().delete(session);
      if (isKnown) void store().returnTokens([shared]);
    },
  };
}
