import { z } from "zod";
import { derivePalette, imageUrl, isWordmark, listBrandLinks } from "@/lib/agency/brand/schema";
import type { OutgoingMail } from "@/lib/core/infra/deliver-mail";
import { phrase } from "@/lib/core/infra/phrase";
import { directionOf, type Language, languageSchema, type Wording, wordingSchema } from "@/lib/core/language/schema";
import { speakerOf } from "@/lib/core/language/speak";
import { buildOrigin } from "@/lib/core/tenants/build-origin";
import type { Tenant } from "@/lib/core/tenants/schema";
import { escapeHtml } from "@/lib/core/text/escape-html";

export const letterSchema = z.object({
  to: z.string(),
  /** A letter whose subject is a plain string is an English one, for admins. */
  subject: wordingSchema,
  paragraphs: z.array(wordingSchema),
  action: z.object({ label: wordingSchema, url: z.string() }).optional(),
  /** Small print under the button, such as how long its link lasts. */
  note: wordingSchema.optional(),
  /** For a reader who has no account: where a POST stops such mail, and a GET offers to. */
  optOutUrl: z.string().optional(),
  /** The language of the page on which the reader asked for it, if they did. */
  askedIn: languageSchema.optional(),
  /** The sender's language, for a reader of whom nothing is known. */
  sentIn: languageSchema.optional(),
});
export type Letter = z.output<typeof letterSchema>;

const renderName = ({ brand }: Tenant): string => `<span dir="auto">${escapeHtml(brand.name)}</span>`;

function renderMasthead(tenant: Tenant): string {
  const { brand } = tenant;
  const name = renderName(tenant);
  const { logo } = brand.images;
  if (!logo) return name;
  const image = `<img src="${buildOrigin(tenant)}${imageUrl(brand, "logo")}" height="32" width="${Math.round((32 * logo.width) / logo.height)}" style="vertical-align:middle"`;
  return isWordmark(logo) ? `${image} alt="${escapeHtml(brand.name)}">` : `${image} alt="">&nbsp; ${name}`;
}

/** A plain string may be in any script, so it takes its own direction. A phrase keeps the letter's, whatever name opens it. */
function renderParagraph(wording: Wording, language: Language): string {
  const direction = typeof wording === "string" ? "auto" : directionOf(language);
  const text = escapeHtml(speakerOf(language)(wording)).replaceAll("\n", "<br>");
  return `<p dir="${direction}" style="margin:0 0 14px">${text}</p>`;
}

/** A letter in a tenant's brand. Tables and inline styles are all that mail programs agree on. */
export function renderMail(tenant: Tenant, letter: Letter, language: Language = "en"): OutgoingMail {
  const { brand } = tenant;
  const { to, optOutUrl } = letter;
  const say = speakerOf(language);
  const subject = say(letter.subject);
  const paragraphs = letter.paragraphs.map(say);
  const action = letter.action && { ...letter.action, label: say(letter.action.label) };
  const note = letter.note && say(letter.note);
  const direction = directionOf(language);
  const { accent, onAccent, accentText, sidebar, line } = derivePalette(brand.primaryColor, "light");
  const links = [
    ...listBrandLinks(brand).map(({ kind, href }) => ({ label: say(phrase(`entry.links.${kind}`)), href })),
    ...(optOutUrl ? [{ label: say(phrase("entry.mail.stop")), href: optOutUrl }] : []),
  ];
  const small = "font-size:13px;color:#5c5c66";
  const body = [
    `<h1 style="margin:0 0 16px;font-size:19px">${escapeHtml(subject)}</h1>`,
    ...letter.paragraphs.map((wording) => renderParagraph(wording, language)),
    action &&
      `<p style="margin:24px 0"><a href="${escapeHtml(action.url)}" style="display:inline-block;padding:11px 20px;border-radius:8px;background:${accent};color:${onAccent};font-weight:600;text-decoration:none">${escapeHtml(action.label)}</a></p>`,
    note && `<p style="margin:0;${small}">${escapeHtml(note)}</p>`,
  ];
  const footer = links.map(
    ({ label, href }) => `<a href="${escapeHtml(href)}" style="color:${accentText}">${escapeHtml(label)}</a>`,
  );
  const html = `<!doctype html><html lang="${language}" dir="${direction}"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>${escapeHtml(subject)}</title></head>
<body style="margin:0;padding:32px 16px;background:${sidebar}"><table role="presentation" dir="${direction}" align="center" width="100%" style="max-width:520px;font:15px/1.55 system-ui,Helvetica,Arial,sans-serif;color:#1b1b1f">
<tr><td style="padding:0 4px 18px;font-size:18px;font-weight:600">${renderMasthead(tenant)}</td></tr>
<tr><td style="padding:28px;background:#fff;border:1px solid ${line};border-top:3px solid ${accent};border-radius:12px">${body.filter(Boolean).join("\n")}</td></tr>
<tr><td style="padding:16px 4px;${small}">${[renderName(tenant), ...footer].join(" · ")}</td></tr>
</table></body></html>`;
  const signature = [brand.name, ...links.map(({ label, href }) => `${label}: ${href.replace("mailto:", "")}`)].join(
    "\n",
  );
  const text = [...paragraphs, action && `${action.label}:\n${action.url}`, note, signature]
    .filter(Boolean)
    .join("\n\n");
  const headers = optOutUrl
    ? { "List-Unsubscribe": `<${optOutUrl}>`, "List-Unsubscribe-Post": "List-Unsubscribe=One-Click" }
    : undefined;
  return { fromName: brand.name, to, replyTo: brand.supportEmail || undefined, subject, text, html, headers };
}
