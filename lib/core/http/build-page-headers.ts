import { settings } from "@/lib/core/infra/settings";

/** Images come from this host alone, so a reply cannot make the browser report a chat to anyone. */
export function buildPageHeaders(nonce: string): Record<string, string> {
  const { isDevelopment, rootUrl } = settings();
  const policy = [
    "default-src 'self'",
    `script-src 'nonce-${nonce}' 'strict-dynamic'${isDevelopment ? " 'unsafe-eval'" : ""}`,
    // Dialogs and menus position themselves with style attributes, which a nonce cannot cover.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    // A video's frames are taken from a file on the device.
    "media-src blob:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ];
  return {
    "content-security-policy": policy.join("; "),
    // Links carry their token in the path.
    "referrer-policy": "same-origin",
    "x-content-type-options": "nosniff",
    ...(rootUrl.protocol === "https:" && { "strict-transport-security": "max-age=31536000" }),
  };
}
