// Which parts of a request are secret. To hide a value such as "true" or "production" would ruin results for nothing.
// Hiding guards against accidents. A server that means to pass on its own credential can always disguise it.
import { isUtf8 } from "node:buffer";

const PUBLIC_NAME = /^(accept(-.+)?|content-.+|user-agent|origin|referer|prefer|cache-control|.*-version)$/i;
const CREDENTIAL_NAME = /auth|key|token|secret|pass|pwd|cred|sess|sig|jwt|(^|[\W_])(pin|sid|code)$/i;
/** Such a header says where or what, and results repeat that. Only what looks random in it is a secret. */
const SETTING_NAME = /(^|[\W_])(ur[il]|domain|host|tools|toolsets|time-?zone)$/i;
/** Stricter than for a header, since most parameters are filters, such as `keyword` or `postal_code`. */
const CREDENTIAL_PARAMETER =
  /token|secret|passw|pwd|(api|access|auth)[-_]?(key|code)|^(key|code|pin|sid|sig(nature)?|auth(orization)?|jwt|pass)$/i;
/** A token from Cloudflare's OAuth library, which many MCP servers use, begins with the id of its user. */
const USER_IN_TOKEN = /^[^:]+:(?=[\w-]{16}:[\w-]{32}$)/;
const SCHEME = /^(bearer|basic|token|bot|key|api-?key|[\w-]+-(token|key)) +/i;

/** Never a secret, whatever it is called. */
const COMMON_VALUE = [
  /^.{0,3}$/s,
  /^(true|false|null|none|bearer|basic|token|oauth2?)$/i,
  /^\d{4}-\d\d-\d\d([.-][a-z]+)?$/,
  /^(application|text)\/[a-z.+-]+$/,
  /^[\w.+-]{1,64}@[a-z\d-]+(\.[a-z]+)+$/,
];

/** Such as "acme", "production" or "eu-west-1". */
const isLabel = (value: string): boolean => value.length < 8 || /^[A-Za-z][a-z _-]{0,13}\d?$/.test(value);

function keepIfSecret(name: string, value: string): string[] {
  if (COMMON_VALUE.some((common) => common.test(value))) return [];
  return CREDENTIAL_NAME.test(name) || !isLabel(value) ? [value] : [];
}

function readCookies(header: string): string[] {
  return header.split(";").flatMap((cookie) => {
    const at = cookie.indexOf("=");
    return keepIfSecret(
      cookie.slice(0, Math.max(at, 0)),
      cookie
        .slice(at + 1)
        .trim()
        .replace(/^"|"$/g, ""),
    );
  });
}

/** Some services take their key as the user's name, with an empty or a dummy password. */
function readBasic(encoded: string): string[] {
  const bytes = Buffer.from(encoded, "base64");
  const [user = "", ...rest] = bytes.toString(isUtf8(bytes) ? "utf8" : "latin1").split(":");
  const password = keepIfSecret("password", rest.join(":"));
  return [...(password.length > 0 ? listRandomParts(user) : keepIfSecret("key", user)), ...password];
}

function readSetting(value: string): string[] {
  if (value.includes("@")) return [value];
  return /^https?:/.test(value) && URL.canParse(value) ? listAddressSecrets(value) : listRandomParts(value);
}

export function listHeaderSecrets(headers: Record<string, string>): string[] {
  return Object.entries(headers).flatMap(([name, given]) => {
    const value = given.trim();
    if (PUBLIC_NAME.test(name)) return [];
    if (/^cookie$/i.test(name)) return readCookies(value);
    if (SETTING_NAME.test(name) && !CREDENTIAL_NAME.test(name)) return readSetting(value);
    const token = value.replace(SCHEME, "");
    if (token === value) return keepIfSecret(name, value);
    return [
      ...keepIfSecret("token", token.replace(USER_IN_TOKEN, "")),
      ...(/^basic /i.test(value) ? readBasic(token) : []),
    ];
  });
}

/** A run of letters and digits like the last part of a Zapier hook, and unlike "n8n", "v1beta1" or "orders". */
const isRandomRun = (run: string): boolean =>
  run.length >= 20 || (run.length >= 6 && /\d[a-z]|[a-z]\d{3}/i.test(run) && !/^v\d+(alpha|beta)/.test(run));

/** Such as "getOrderStatus" or "get-order-status", however many words it has. */
const NAME_IN_WORDS = /^[A-Z]?[a-z]{1,15}(?:[-_.]?[A-Z][a-z]{1,15}|[-_.][a-z]{1,15})*$/;

const isRandom = (text: string): boolean =>
  /^[\w.~:=+%-]+$/.test(text) &&
  !NAME_IN_WORDS.test(text) &&
  (text.length >= 32 || text.split(/[\W_]/).some(isRandomRun));

const listRandomParts = (text: string): string[] => text.split(/[\s,;/@]/).filter(isRandom);

/** A hook's address is often its only credential. An action's placeholders are no part of it. */
export function listAddressSecrets(address: string): string[] {
  const url = URL.parse(address);
  if (!url) return [];
  const inPath = url.pathname.split("/").filter((segment) => !segment.includes("%7B") && isRandom(segment));
  const inQuery = [...url.searchParams]
    .filter(([name, value]) => !/^:|\{/.test(value) && (CREDENTIAL_PARAMETER.test(name) || isRandom(value)))
    .flatMap(([, value]) => keepIfSecret("key", value));
  return [...inPath, ...inQuery];
}
