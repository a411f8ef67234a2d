import { phrase } from "@/lib/core/infra/phrase";
import { cleanAddress, isSameSite, isSignIn } from "./addresses";
import { isInScope, keyFor, scopeOf } from "./choose-links";
import { fail, MAX_REDIRECTS, omit, type Report, SIGN_IN_WALL, type Visit } from "./visit";

/** The new address is visited in a turn of its own, so that it meets robots.txt, the guard and the pause as any other. */
export function followRedirect(visit: Visit, location: string): Report {
  const { url, role } = visit;
  const target = cleanAddress(location, url.href);
  if (!target) return fail(url, phrase("knowledge.errors.page.badRedirect"));
  if (isSignIn(target) && !isSignIn(url)) return fail(url, SIGN_IN_WALL);
  // A domain that has lapsed redirects to a stranger's site, which must not become the assistant's knowledge.
  if (!isSameSite(target, visit.startUrl)) {
    const reason = phrase("knowledge.errors.page.otherSite", { address: target.origin + target.pathname });
    return role === "page" ? omit("elsewhere", url) : fail(url, reason);
  }
  if (visit.redirects >= MAX_REDIRECTS)
    return fail(url, phrase("knowledge.errors.page.tooManyRedirects", { most: MAX_REDIRECTS }));
  if (role === "page" && !isInScope(target, scopeOf(visit))) return omit("outside", target);
  return { outcome: "moved", key: keyFor(role, target), url: target.href };
}
