/** Which areas of the catalogue each layout sends to the browser, beside those of the layouts around it. */
export const SITE_AREAS = ["common", "auth", "entry", "sso"] as const;
export const APP_AREAS = ["shell", "chat"] as const;
export const SETTINGS_AREAS = [
  "account",
  "api",
  "inbox",
  "insights",
  "keys",
  "knowledge",
  "leaving",
  "legal",
  "people",
  "usage",
] as const;
