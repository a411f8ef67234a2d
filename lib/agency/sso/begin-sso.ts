import type { AnonymousContext, MemberContext } from "@/lib/core/auth/context";
import { limitGuesses } from "@/lib/core/auth/limit-guesses";
import { asSession } from "@/lib/core/auth/load-member";
import { callFunction } from "@/lib/core/infra/database";
import { AppError, fieldError, linkExpired } from "@/lib/core/infra/errors";
import { createLinkToken, hashLinkToken } from "@/lib/core/infra/link-token";
import { log } from "@/lib/core/infra/log";
import { phrase } from "@/lib/core/infra/phrase";
import { takeTokens } from "@/lib/core/infra/rate-limit";
import { tenantKey } from "@/lib/core/infra/tenant-key";
import type { TenantContext } from "@/lib/core/tenants/schema";
import { buildProviderUrl, type Wishes } from "./ask-provider";
import { explainFailure } from "./failure";
import { originOf, toRedirectUri } from "./redirect-uris";
import { type Offer, type OwnStart, offerSchema, type Start } from "./schema";
import { providerSchema } from "./stored-provider";
import { deriveVisit } from "./visit";

type Browser = Pick<AnonymousContext, "tenant" | "session" | "clientAddress">;
type Departure = { url: string };

const WINDOW_SECONDS = 15 * 60;

export async function getOffer({ tenant }: TenantContext): Promise<Offer> {
  return offerSchema.parse(await callFunction("get_sso_offer", { p_tenant_id: tenant.id }));
}

/** `storeFlow` chooses the provider. If it finds none, so is there no address to go to. */
async function depart(
  { tenant, session, clientAddress }: Browser,
  hostname: string,
  storeFlow: (keyHash: string) => Promise<unknown>,
  { isTest, ...wishes }: Wishes & { isTest?: boolean },
): Promise<Departure | undefined> {
  // A whole office may share one address.
  const limit = { key: tenantKey(tenant.id, "sso", clientAddress), capacity: 300, seconds: WINDOW_SECONDS };
  await takeTokens([limit], phrase("auth.errors.tooManySignIns"));
  const visit = deriveVisit(session.keepBrowserKey(), hostname, createLinkToken().token);
  const provider = providerSchema.nullable().parse(await storeFlow(visit.keyHash));
  if (!provider) return undefined;
  const redirectUri = toRedirectUri(originOf(hostname), provider.workspaceId ?? tenant.id);
  try {
    return { url: (await buildProviderUrl({ provider, visit, redirectUri }, wishes)).href };
  } catch (error) {
    const { message } = explainFailure(error);
    log().warn({ detail: message }, "an identity provider could not be asked");
    throw new AppError("unavailable", isTest ? message : phrase("sso.problems.unreachable"));
  }
}

/** Gives the provider's address, for the browser that asked and no other. */
export async function beginSso(
  context: Browser,
  { email, test, returnTo }: Start,
  hostname: string,
): Promise<Departure> {
  const { tenant, clientAddress } = context;
  const choice = {
    p_tenant_id: tenant.id,
    p_email: email,
    p_test_hash: test === undefined ? undefined : hashLinkToken(test),
    p_return_to: returnTo,
  };
  const storeFlow = (keyHash: string): Promise<unknown> =>
    callFunction("begin_sso", { ...choice, p_key_hash: keyHash });
  // The domains that have a provider may be the agency's list of clients, so trying one after another is slow.
  const misses = { key: tenantKey(tenant.id, "sso-misses", clientAddress), capacity: 20, seconds: WINDOW_SECONDS };
  const attempt = (): Promise<Departure | undefined> =>
    depart(context, hostname, storeFlow, { email, isTest: test !== undefined });
  const departure = await (email ? limitGuesses([misses], phrase("auth.errors.tooManySignIns"), attempt) : attempt());
  if (departure) return departure;
  if (test !== undefined) throw linkExpired();
  throw email
    ? fieldError("email", phrase("sso.errors.noProvider"))
    : new AppError("not_found", phrase("sso.errors.notHere"));
}

export async function beginOwnSso(
  context: Browser & MemberContext,
  { purpose, returnTo }: OwnStart,
  hostname: string,
): Promise<Departure> {
  const flow = { ...asSession(context), p_purpose: purpose, p_return_to: returnTo };
  const storeFlow = (keyHash: string): Promise<unknown> =>
    callFunction("begin_own_sso", { ...flow, p_key_hash: keyHash });
  const wishes = { email: context.member.email, wantsFresh: purpose === "confirm" };
  const departure = await depart(context, hostname, storeFlow, wishes);
  if (!departure) throw new AppError("not_found", phrase("sso.errors.notHere"));
  return departure;
}
