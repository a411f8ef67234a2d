function parseUrl(typed: string): URL | null {
  const text = typed.replace(/\p{Cf}/gu, "").trim();
  const withScheme = /^[a-z][a-z0-9+.-]*:\/\//i.test(text) ? text : `https://${text}`;
  const url = URL.canParse(withScheme) && !/\s/.test(text) ? new URL(withScheme) : null;
  return url && /^https?:$/.test(url.protocol) && !url.username && !url.password ? url : null;
}

/** The URL to which `/chat/completions` is added, from however much of it was pasted. Null if it is no such URL. */
export function normalizeBaseUrl(typed: string): string | null {
  const url = parseUrl(typed);
  if (!url || url.search) return null;
  const path = url.pathname.replace(/\/+/g, "/");
  // A bare host nearly always means /v1. One that serves from its root is saved by pasting its whole chat URL.
  if (path === "/") return `${url.origin}/v1`;
  return url.origin + path.replace(/(\/chat\/completions|\/completions|\/responses|\/models)*\/?$/, "");
}

const AZURE_HOST = /^[a-z0-9-]+\.(openai|services\.ai|cognitiveservices)\.azure\.(com|us|cn)$/;

export const isAzureResource = (url: string): boolean => AZURE_HOST.test(parseUrl(url)?.hostname ?? "");

/** Takes a resource's name, or any of the URLs that Azure's portal shows for it. */
export function normalizeAzureEndpoint(typed: string): string | null {
  const hostname = parseUrl(typed)?.hostname ?? "";
  const host = hostname.includes(".") ? hostname : `${hostname}.openai.azure.com`;
  return AZURE_HOST.test(host) ? `https://${host}/openai/v1` : null;
}
