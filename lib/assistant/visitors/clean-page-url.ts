const MAX_CHARACTERS = 500;

/** The page that a visitor says they are on. Its query and fragment are dropped, since they may hold a token. */
export function cleanPageUrl(text: string | undefined): string | undefined {
  const url = URL.parse(text ?? "");
  return url && /^https?:$/.test(url.protocol) ? (url.origin + url.pathname).slice(0, MAX_CHARACTERS) : undefined;
}
