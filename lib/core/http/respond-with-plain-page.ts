import { phrase, type Wording } from "@/lib/core/infra/phrase";
import { directionOf, type Language } from "@/lib/core/language/schema";
import { callerLanguage, speakerOf } from "@/lib/core/language/speak";

/** All of it is our own HTML, so nothing is escaped. The language is the caller's unless it is given. */
type PlainPage = { title: Wording; text: Wording; form?: string; language?: Language };

const PAGES = {
  404: { title: phrase("errors.pages.notFound"), text: phrase("errors.codes.unknown_host") },
  429: { title: phrase("errors.pages.busy"), text: phrase("errors.pages.busyText") },
  503: { title: phrase("errors.pages.away"), text: phrase("errors.pages.awayText") },
};

export function renderPlainPage(
  { title, text, form = "", language = callerLanguage() }: PlainPage,
  { status = 200, headers }: { status?: number; headers?: Record<string, string> } = {},
): Response {
  const say = speakerOf(language);
  const style =
    "font:16px/1.5 system-ui,sans-serif;display:grid;place-content:center;min-height:90vh;text-align:center";
  const html = `<!doctype html><html lang="${language}" dir="${directionOf(language)}"><meta charset="utf-8"><meta name="viewport" content="width=device-width"><meta name="color-scheme" content="light dark"><link rel="icon" href="data:,"><title>${say(title)}</title><body style="${style}"><main><h1 style="font-size:1.25rem">${say(title)}</h1><p>${say(text)}</p>${form}</main></body></html>`;
  return new Response(html, {
    status,
    headers: { "content-type": "text/html; charset=utf-8", "cache-control": "no-store", ...headers },
  });
}

/** For when there is no tenant whose brand could be shown. It names nobody. */
export function respondWithPlainPage(status: keyof typeof PAGES, retryAfter?: number): Response {
  const headers = retryAfter ? { "retry-after": String(retryAfter), refresh: String(retryAfter) } : undefined;
  return renderPlainPage(PAGES[status], { status, headers });
}
