const YEAR_SECONDS = 365 * 24 * 60 * 60;

/** For a choice that the server must know to draw a page right from its first byte. An empty one is forgotten. */
export function keepInCookie(name: string, value: string): void {
  // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API is missing on plain http and older browsers.
  document.cookie = `${name}=${value}; path=/; max-age=${value ? YEAR_SECONDS : 0}; samesite=lax`;
}
