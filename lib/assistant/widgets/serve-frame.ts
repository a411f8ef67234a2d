// The page inside the widget's frame. Opened directly, it is the chat as a page of its own.
import { createHash } from "node:crypto";
import { toPaletteStyle } from "@/lib/agency/brand/schema";
import { respondWithPlainPage } from "@/lib/core/http/respond-with-plain-page";
import { AppError } from "@/lib/core/infra/errors";
import { phrase } from "@/lib/core/infra/phrase";
import { settings } from "@/lib/core/infra/settings";
import { CATALOGUES } from "@/lib/core/language/catalogues";
import { directionOf, type Language } from "@/lib/core/language/schema";
import { speakerOf } from "@/lib/core/language/speak";
import type { Tenant } from "@/lib/core/tenants/schema";
import { escapeHtml } from "@/lib/core/text/escape-html";
import { idSchema } from "@/lib/core/text/schema";
import { chooseWidgetLanguage, type LanguageWishes } from "./choose-widget-language";
import { loadPublicWidget, type PublicWidget } from "./load-public-widget";
import { type FrameConfig, MAX_VISITOR_MESSAGE_CHARACTERS } from "./schema";
import { assistantPictureUrl, brandPictureUrl } from "./serve-pictures";
import { writeStandardTexts } from "./write-standard-texts";

function toFrameConfig(widget: PublicWidget, language: Language, isPreview: boolean): FrameConfig {
  const { id, isPaused, leadForm, asksPhone, offersPerson, requiresIdentity, brand, assistant } = widget;
  const standard = writeStandardTexts(widget, language);
  return {
    id,
    isPaused,
    leadForm,
    asksPhone,
    offersPerson,
    requiresIdentity,
    brand: {
      name: brand.name,
      logoUrl: brand.images.logo ? brandPictureUrl(widget, "logo") : null,
      darkLogoUrl: brand.images["logo-dark"] ? brandPictureUrl(widget, "logo-dark") : null,
      iconUrl: brandPictureUrl(widget, "icon"),
      privacyUrl: brand.privacyUrl,
    },
    assistant: assistant && {
      name: assistant.name,
      pictureUrl: assistantPictureUrl(widget),
      starterPrompts: assistant.starterPrompts,
    },
    greeting: widget.greeting || standard.greeting,
    consentText: widget.consentText || standard.consentText,
    maxMessageCharacters: MAX_VISITOR_MESSAGE_CHARACTERS,
    isPreview,
  };
}

function writeStyle(brandColor: string): string {
  const palette = Object.entries(toPaletteStyle(brandColor)).map(([name, value]) => `${name}:${value}`);
  return `:root{${palette.join(";")}}`;
}

const writeData = (id: string, data: object): string =>
  `<script type="application/json" id="${id}">${JSON.stringify(data).replaceAll("<", "\\u003c")}</script>`;

function writePage(config: FrameConfig, language: Language, style: string): string {
  const say = speakerOf(language);
  return `<!doctype html>
<html lang="${language}" dir="${directionOf(language)}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1, interactive-widget=resizes-content">
<meta name="color-scheme" content="light dark">
<meta name="robots" content="noindex">
<title>${escapeHtml(say(phrase("visitors.page.title", { brand: config.brand.name })))}</title>
<link rel="icon" href="${config.brand.iconUrl}">
<style>${style}</style>
<link rel="stylesheet" href="/embed.css">
${writeData("config", config)}
${writeData("words", CATALOGUES[language].widget)}
<script src="/embed.js" defer></script>
</head>
<body><div id="root"></div><noscript>${say(phrase("visitors.page.needsScript"))}</noscript></body>
</html>`;
}

function buildHeaders(ancestors: string[], style: string): Record<string, string> {
  const policy = [
    "default-src 'none'",
    "script-src 'self'",
    `style-src 'self' 'sha256-${createHash("sha256").update(style).digest("base64")}'`,
    "img-src 'self' data:",
    "font-src 'self'",
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    `frame-ancestors ${ancestors.join(" ") || "'none'"}`,
  ];
  return {
    "content-type": "text/html; charset=utf-8",
    "content-security-policy": policy.join("; "),
    "referrer-policy": "same-origin",
    ...(settings().rootUrl.protocol === "https:" && { "strict-transport-security": "max-age=31536000" }),
  };
}

type FrameRequest = LanguageWishes & { isPreview: boolean };

/** People open this address themselves, so what goes wrong is a page too. */
export async function serveFrame(
  tenant: Tenant,
  typedId: string,
  { isPreview, ...wishes }: FrameRequest,
): Promise<Response> {
  const { data: id } = idSchema.safeParse(typedId);
  if (!id || tenant.isSuspended) return respondWithPlainPage(404);
  try {
    const widget = await loadPublicWidget(tenant, id);
    const language = chooseWidgetLanguage(widget, wishes);
    const config = toFrameConfig(widget, language, isPreview);
    const style = writeStyle(widget.brand.primaryColor);
    const headers = buildHeaders(isPreview ? ["'self'"] : widget.origins, style);
    return new Response(writePage(config, language, style), { headers });
  } catch (error) {
    if (AppError.is(error, "not_found")) return respondWithPlainPage(404);
    if (AppError.is(error, "unavailable")) return respondWithPlainPage(503, error.retryAfter);
    throw error;
  }
}
