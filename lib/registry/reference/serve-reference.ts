import { createHash } from "node:crypto";
import { imageUrl, toPaletteStyle } from "@/lib/agency/brand/schema";
import { settings } from "@/lib/core/infra/settings";
import type { Tenant } from "@/lib/core/tenants/schema";
import type { ApiDocument } from "@/lib/registry/openapi/document";
import { html } from "./html";
import { HOME, renderContents, renderOverview, renderSubject } from "./render-pages";
import { STYLE } from "./style";

const NOT_FOUND = html`<h1>There is no such page</h1><p class="lead">The <a href="${HOME}">overview</a> lists every subject.</p>`;

/** The page has no script at all, and only its own style. */
function buildHeaders(style: string): Record<string, string> {
  const policy = [
    "default-src 'none'",
    `style-src 'sha256-${createHash("sha256").update(style).digest("base64")}'`,
    "img-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ];
  return {
    "content-type": "text/html; charset=utf-8",
    "content-security-policy": policy.join("; "),
    "referrer-policy": "same-origin",
    ...(settings().rootUrl.protocol === "https:" && { "strict-transport-security": "max-age=31536000" }),
  };
}

/** The document as a page: one subject, or the overview if none is named. `theme` is the reader's choice on the site. */
export function serveReference({ brand }: Tenant, document: ApiDocument, subject?: string, theme = "system"): Response {
  const tag = document.tags.find(({ name }) => name === subject);
  const isMissing = subject !== undefined && !tag;
  const main = tag ? renderSubject(document, tag) : isMissing ? NOT_FOUND : renderOverview(document);
  const contents = renderContents(document, tag);
  const palette = Object.entries(toPaletteStyle(brand.primaryColor)).map(([name, value]) => `${name}:${value}`);
  const style = `:root{${palette.join(";")}}${STYLE}`;
  const page = html`<!doctype html>
<html lang="en" data-theme="${theme}">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${tag && `${tag["x-displayName"]} · `}${document.info.title}</title>
  <link rel="icon" href="${imageUrl(brand, "icon")}">
  <style>${{ markup: style }}</style>
</head>
<body>
  <header>
    <a class="skip" href="#content">Skip to the content</a>
    <a class="brand" href="${HOME}"><img src="${imageUrl(brand, "icon")}" alt=""><span dir="auto">${brand.name}</span> <small>API</small></a>
    <a href="/api/openapi.json">OpenAPI</a>
    <a href="/settings/api">Get a token</a>
  </header>
  <nav class="subjects" aria-label="Subjects">
    <div>${contents}</div>
    <details><summary>Subjects</summary>${contents}</details>
  </nav>
  <main id="content">${main}</main>
</body>
</html>`;
  return new Response(page.markup, { status: isMissing ? 404 : 200, headers: buildHeaders(style) });
}
