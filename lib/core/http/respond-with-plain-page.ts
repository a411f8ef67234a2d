const PAGES = {
  404: ["Not found", "Nothing is served at this address."],
  429: ["One moment", "You are still signed in, but the site is busy. This page will load again by itself."],
  503: ["Back shortly", "This site cannot be reached just now. Try again in a moment."],
} as const;

/** All of it is our own HTML, so nothing is escaped. */
type PlainPage = { title: string; text: string; form?: string };

export function renderPlainPage(
  { title, text, form = "" }: PlainPage,
  { status = 200, headers }: { status?: number; headers?: Record<string, string> } = {},
): Response {
  const style =
    "font:16px/1.5 system-ui,sans-serif;display:grid;place-content:center;min-height:90vh;text-align:center";
  const html = `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width"><meta name="color-scheme" content="light dark"><link rel="icon" href="data:,"><title>${title}</title><body style="${style}"><main><h1 style="font-size:1.25rem">${title}</h1><p>${text}</p>${form}</main></body></html>`;
  return new Response(html, {
    status,
    headers: { "content-type": "text/html; charset=utf-8", "cache-control": "no-store", ...headers },
  });
}

/** For when there is no tenant whose brand could be shown. It names nobody. */
export function respondWithPlainPage(status: keyof typeof PAGES, retryAfter?: number): Response {
  const [title, text] = PAGES[status];
  const headers = retryAfter ? { "retry-after": String(retryAfter), refresh: String(retryAfter) } : undefined;
  return renderPlainPage({ title, text }, { status, headers });
}
