// A provider's settings, as people copy them from its console.
import { fieldError } from "@/lib/core/infra/errors";
import { ENTRA_HOSTS, findVendor } from "./schema";

const GUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;
/** The last is the tenant of all personal Microsoft accounts. */
const SHARED_TENANTS = ["common", "organizations", "consumers", "9188040d-6c67-4c5b-b112-36a304b66dad"];

function cleanPaste(field: string, text: string): string {
  const cleaned = text.replace(/\p{Cf}/gu, "").replace(/^[\s"'“”]{1,99}|[\s"'“”]{1,99}$/g, "");
  if (!cleaned || /[\p{Cc}\p{Cs}]/u.test(cleaned)) throw fieldError(field, "Paste this as one line of text.");
  return cleaned;
}

function toEntraIssuer(host: string, tenant: string): string {
  if (!tenant || SHARED_TENANTS.includes(tenant))
    throw fieldError(
      "issuer",
      "This address is shared by every Microsoft customer, so any of them could sign in. Use the Directory (tenant) ID from the app's Overview page.",
    );
  return `https://${host}/${tenant}/v2.0`;
}

/** The issuer without a final slash. Whether it has one is for its discovery document to say. */
export function readIssuer(pasted: string): string {
  const text = cleanPaste("issuer", pasted);
  if (GUID.test(text) || SHARED_TENANTS.includes(text.toLowerCase()) || /^[\w-]+\.onmicrosoft\.com$/i.test(text))
    return toEntraIssuer("login.microsoftonline.com", text.toLowerCase());
  const url = URL.parse(text.includes("://") ? text : `https://${text}`);
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password)
    throw fieldError("issuer", "This is not an issuer's address, such as https://login.example.com.");
  const tenant = url.pathname.split("/")[1]?.toLowerCase() ?? "";
  if (ENTRA_HOSTS.includes(url.hostname)) return toEntraIssuer(url.hostname, tenant);
  // The issuer of Entra's older tokens.
  if (url.hostname === "sts.windows.net") return toEntraIssuer("login.microsoftonline.com", tenant);
  return url.origin + url.pathname.replace(/(\/\.well-known\/openid-configuration)?\/{0,9}$/, "");
}

export const readClientId = (pasted: string): string => cleanPaste("clientId", pasted);

export function readClientSecret(pasted: string, issuer: string): string {
  const secret = cleanPaste("clientSecret", pasted);
  if (findVendor(issuer) === "entra" && GUID.test(secret))
    throw fieldError(
      "clientSecret",
      "This is the Secret ID. Paste the secret's Value, which Entra shows only just after the secret is made.",
    );
  if (/\*{4}|•|…/.test(secret))
    throw fieldError("clientSecret", "This copy looks masked or cut off. Paste the whole secret, or make a new one.");
  return secret;
}
