import { headers } from "next/headers";
import { notFound, redirect } from "next/navigation";
import { cache } from "react";
import type { ArrivalContext, MemberContext } from "@/lib/core/auth/context";
import { CookieSession } from "@/lib/core/auth/cookie-session";
import { loadArrival, requireIdentity } from "@/lib/core/auth/load-member";
import { isAdmin } from "@/lib/core/auth/schema";
import { AppError } from "@/lib/core/infra/errors";
import { noteLanguage, noteTenant } from "@/lib/core/infra/request-scope";
import { chooseLanguage } from "@/lib/core/language/choose-language";
import type { Language } from "@/lib/core/language/schema";
import { findTenant } from "@/lib/core/tenants/find-tenant";
import { readClientAddress, readHost } from "@/lib/core/tenants/read-request-origin";
import type { Tenant } from "@/lib/core/tenants/schema";

/** From the Host header again, not from the path that middleware rewrote: nothing rests on middleware having run. */
export const pageTenant = cache(async (): Promise<Tenant> => {
  const tenant = (await findTenant(readHost(await headers()))) ?? notFound();
  noteTenant(tenant);
  return tenant;
});

/** For a page that has nothing to offer while its tenant is suspended. */
export async function pageActiveTenant(): Promise<Tenant> {
  const [tenant] = await Promise.all([pageTenant(), pageLanguage()]);
  return tenant.isSuspended ? redirect("/suspended") : tenant;
}

/** Only for the page on which a session does the step that it owes. */
export const pageArrival = cache(async (): Promise<ArrivalContext | undefined> => {
  const [tenant, requestHeaders] = await Promise.all([pageTenant(), headers()]);
  const session = new CookieSession(requestHeaders.get("cookie"), readClientAddress(requestHeaders));
  try {
    // Middleware has renewed the token if it could. A page cannot set a cookie, so it would lose what it renewed.
    return await loadArrival(tenant, await requireIdentity(session.tokens?.access_token));
  } catch (error) {
    if (AppError.is(error, "unauthenticated")) return undefined;
    throw error;
  }
});

export async function pageVisitor(): Promise<MemberContext | undefined> {
  const arrival = await pageArrival();
  return arrival?.owes ? undefined : arrival;
}

/** It never fails for want of a member, so that the page which says that the database is away has a language too. */
export const pageLanguage = cache(async (): Promise<Language> => {
  const [tenant, caller] = await Promise.all([pageTenant(), pageArrival().catch(() => undefined)]);
  const language = chooseLanguage(await headers(), caller?.member.language, tenant.brand.language) ?? "en";
  noteLanguage(language);
  return language;
});

/** Every page calls one of these itself, because a layout is not rendered again on navigation. */
export async function pageMember(): Promise<MemberContext> {
  await pageActiveTenant();
  return (await pageVisitor()) ?? redirect("/sign-in");
}

export async function pageAdmin(): Promise<MemberContext> {
  const context = await pageMember();
  return isAdmin(context.member) ? context : notFound();
}

/** An admin, or the manager of a workspace. */
export async function pageManager(): Promise<MemberContext> {
  const context = await pageMember();
  return context.member.role === "member" ? notFound() : context;
}

/** `pageMember`, for a page that exists only while summaries and claims are switched on. */
export async function pageSummariesMember(): Promise<MemberContext> {
  return (await pageTenant()).hasSummaries ? pageMember() : notFound();
}

export async function pageRootTenant(): Promise<Tenant> {
  const tenant = await pageTenant();
  return tenant.isRoot ? tenant : notFound();
}

export async function pageOperator(): Promise<MemberContext> {
  await pageRootTenant();
  return pageAdmin();
}

/** For what a page's address names: if that is missing, or not the caller's to see, so is the page. */
export function orNotFound<Result>(loading: Promise<Result>): Promise<Result> {
  return loading.catch((error: unknown) => {
    if (AppError.is(error, "not_found") || AppError.is(error, "forbidden")) notFound();
    throw error;
  });
}
