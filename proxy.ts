import { type NextRequest, NextResponse } from "next/server";
import { CookieSession } from "@/lib/core/auth/cookie-session";
import { buildPageHeaders } from "@/lib/core/http/build-page-headers";
import { withRequestId } from "@/lib/core/http/observe-request";
import { respondWithPlainPage } from "@/lib/core/http/respond-with-plain-page";
import { AppError } from "@/lib/core/infra/errors";
import { log } from "@/lib/core/infra/log";
import { noteLanguage, noteTenant } from "@/lib/core/infra/request-scope";
import { chooseLanguage } from "@/lib/core/language/choose-language";
import { buildOrigin } from "@/lib/core/tenants/build-origin";
import { findTenant } from "@/lib/core/tenants/find-tenant";
import { isWwwOfRoot } from "@/lib/core/tenants/is-www-of-root";
import { readClientAddress, readHost } from "@/lib/core/tenants/read-request-origin";

export const config = {
  // Routes find their tenant themselves. Behind this file, Next would cut a large body short instead of refusing it.
  matcher: ["/((?!api/|v1/|embed/|_next/).*)"],
};

/** The files in public/. They are the same on every site, so none may name this product. */
const PUBLIC_FILES = new Set(["/robots.txt", "/widget.js", "/embed.js", "/embed.css"]);

const WELL_KNOWN_FILES = new Map([
  ["/favicon.ico", "/api/brand/icon"],
  ["/apple-touch-icon.png", "/api/brand/app-icon"],
  ["/manifest.webmanifest", "/api/manifest"],
]);

/** The path is joined as text: resolved as a URL, one that begins with two slashes would name another host. */
function redirectToRoot({ pathname, search }: URL): Response {
  return NextResponse.redirect(buildOrigin({ slug: null }) + pathname + search, 308);
}

async function dispatch(request: NextRequest): Promise<Response> {
  noteLanguage(chooseLanguage(request.headers));
  const host = readHost(request.headers);
  const tenant = await findTenant(host);
  if (!tenant) return isWwwOfRoot(host) ? redirectToRoot(request.nextUrl) : respondWithPlainPage(404);
  noteTenant(tenant);

  const pageHeaders = buildPageHeaders(btoa(crypto.randomUUID()));
  // A shared cache may keep these, so they are answered before a session's cookie could be set.
  if (PUBLIC_FILES.has(request.nextUrl.pathname))
    return NextResponse.next({ headers: { ...pageHeaders, "cache-control": "public, max-age=3600" } });

  // Pages cannot set cookies, so an expiring session is refreshed here.
  const session = new CookieSession(request.headers.get("cookie"), readClientAddress(request.headers));
  await session.readAccessToken();

  // Next takes the nonce for its scripts from the request's policy.
  const headers = new Headers({ ...Object.fromEntries(request.headers), ...pageHeaders, cookie: session.cookieHeader });
  // Every path is put under the host's own tenant, so a direct request for /sites/… finds no page.
  const url = request.nextUrl.clone();
  url.pathname = WELL_KNOWN_FILES.get(url.pathname) ?? `/sites/${tenant.id}${url.pathname.replace(/\/$/, "")}`;
  const response = NextResponse.rewrite(url, { request: { headers }, headers: pageHeaders });
  session.writeTo(response.headers);
  return response;
}

/** Next's middleware, which it calls a proxy. It dispatches by host and authorises nothing: pages and routes check for themselves. */
export function proxy(request: NextRequest): Promise<Response> {
  return withRequestId(() =>
    dispatch(request).catch((error: unknown) => {
      if (AppError.is(error, "rate_limited")) return respondWithPlainPage(429, error.retryAfter);
      log().error({ err: error }, "page dispatch failed");
      return respondWithPlainPage(503);
    }),
  );
}
