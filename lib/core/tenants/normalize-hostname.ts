const LABEL = /^[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?$/;

/** The one form in which a hostname is stored and looked up: lower case, punycode, no port, no final dot. */
export function normalizeHostname(host: string): string | null {
  if (host.length > 300 || /[\s/\\@?#%]/.test(host)) return null;
  const hostname = URL.parse(`http://${host}`)?.hostname.replace(/\.$/, "");
  return hostname && hostname.length <= 253 && hostname.split(".").every((label) => LABEL.test(label))
    ? hostname
    : null;
}
