/** Which areas of the catalogue each layout sends to the browser, beside those of the layouts around it. */
export const SITE_AREAS = ["common", "auth", "entry", "sso", "markdown"] as const;
export const APP_AREAS = ["shell", "chat", "dictation", "sharing"] as const;
export const SETTINGS_AREAS = [
  "account",
  "inbox",
  "insights",
  "knowledge",
  "leaving",
  "legal",
  "people",
  "usage",
] as const;

/** These name vendors, which some members must never meet, so only the pages that show them send them. */
export const VENDOR_AREAS = ["api", "keys"] as const;
