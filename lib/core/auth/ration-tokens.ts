import { AppError } from "@/lib/core/infra/errors";
import { log } from "@/lib/core/infra/log";
import { type Limit, returnTokens, takeTokens } from "@/lib/core/infra/rate-limit";
import { store } from "@/lib/core/infra/redis/open-store";
import { tenantKey } from "@/lib/core/infra/tenant-key";
import { AUTH_BUSY } from "./errors";
import { type Grant, requestTokens, type Tokens } from "./request-tokens";

const RATIONED_SECONDS = 5 * 60;

export type Asker = { memberId: string; clientAddress: string };

/** An address gets half of the 150 in five minutes that Auth allows by default, however many tenants it visits. */
function listRations({ memberId, clientAddress }: Asker): Limit[] {
  return [
    { key: tenantKey("deployment", "auth-account", memberId), capacity: 5, seconds: 5 * 60 },
    { key: tenantKey("deployment", "auth-address", clientAddress), capacity: 10, seconds: 40 },
  ];
}

/**
 * `requestTokens`, such that no caller keeps Auth's allowance empty, which all tenants may be sharing. Nobody is held
 * back while Auth has room. An address that it refuses is rationed, until it has gone five minutes without a refusal.
 *
 * Auth limits sign-ins and refreshes together, by address, to 30 at once. Every call to it comes from the server, so all
 * callers count as one unless the project takes the address that is forwarded. The embedded stack has no such limit.
 */
export async function rationTokens(grant: Grant, asker: Asker): Promise<Tokens | undefined> {
  const flag = tenantKey("deployment", "auth-rationed", asker.clientAddress);
  const [isRationed] = await store().readFlags([flag]);
  const rations = listRations(asker);
  try {
    if (isRationed) await takeTokens(rations, AUTH_BUSY);
    return await requestTokens(grant, asker.clientAddress).catch(async (error: unknown) => {
      if (isRationed) await returnTokens(rations);
      throw error;
    });
  } catch (error) {
    if (!AppError.is(error, "rate_limited")) throw error;
    if (!isRationed) log().warn("Supabase Auth's rate limit was reached. `livery doctor` says if visitors share it.");
    await store().raiseFlag(flag, RATIONED_SECONDS);
    throw error;
  }
}
