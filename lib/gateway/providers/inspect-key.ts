import { COMPATIBLE, PROVIDER_KINDS, PROVIDERS, type ProviderKind } from "./provider-table";

const MAX_KEY_LENGTH = 8192;
const MIN_KEY_LENGTH = 8;

/** `canForce` marks a mere doubt: providers change their prefixes. */
export type KeyProblem = { message: string; canForce: boolean };

// The name must end like a secret's, and the value may not start with "=", so that base64 padding is never split off.
const ASSIGNMENT =
  /^(?:export\s+|set\s+|\$env:)?["']?[\w-]{0,60}(?:key|token|secret|bedrock|authorization)["']?\s*[=:]\s*(?=[^=\s])/i;
const WRAPPING = /[\s"'`‘’“”„«»<>,;]/;

function unwrap(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && WRAPPING.test(text.charAt(start))) start += 1;
  while (end > start && WRAPPING.test(text.charAt(end - 1))) end -= 1;
  return text.slice(start, end);
}

/** The key within whatever was pasted: a line of a .env file, a header, or the key in quotes. */
export function cleanKey(pasted: string): string {
  const line = pasted.replace(/\p{Cf}/gu, "").trim();
  const value = line.replace(ASSIGNMENT, "").replace(/\s#.*$/, "");
  return unwrap(unwrap(value).replace(/^Bearer\s+/i, ""));
}

const NOT_FOR_CHAT: [RegExp, string][] = [
  [/^sk-admin-/, "This is an OpenAI admin key, which manages an organisation and cannot chat. Make a project key."],
  [/^sk-ant-admin/, "This is an Anthropic admin key, which manages an organisation and cannot chat. Make an API key."],
  [/^sk-ant-o[ar]t/, "This is an Anthropic OAuth token from a Claude subscription, not an API key. Make an API key."],
  [/^ya29\./, "This is a Google OAuth token, which expires within the hour. Make an API key in AI Studio."],
  [/^A[KS]IA[A-Z0-9]{16}$/, "This is an AWS access key id. Make a Bedrock API key instead."],
];

function findRefusal(kind: ProviderKind, key: string): string | undefined {
  if (key === "") return kind === COMPATIBLE ? undefined : "Paste the key.";
  if (/…|\.\.\.|\*{3}|•/.test(key)) {
    return "This copy looks cut off. A console shows the whole key only once, when it is made: copy that, or make a new one.";
  }
  if (/\s/.test(key)) return "There is a space or a line break inside this key. Copy the key alone, in one piece.";
  if (/[^\x21-\x7e]/.test(key)) return "This key holds a character that no key has. Copy it again from its source.";
  if (key.length > MAX_KEY_LENGTH) return `A key can be at most ${MAX_KEY_LENGTH} characters.`;
  if (kind === COMPATIBLE) return undefined;
  if (key.length < MIN_KEY_LENGTH) return "This is too short to be a key. Copy the whole of it.";
  return NOT_FOR_CHAT.find(([pattern]) => pattern.test(key))?.[1];
}

function findDoubt(kind: ProviderKind, key: string): string | undefined {
  // A gateway may hand out keys of any shape.
  if (kind === COMPATIBLE) return undefined;
  const startsWithOneOf = (starts: string[] = []): boolean => starts.some((start) => key.startsWith(start));
  const { label, prefixes } = PROVIDERS[kind];
  const owner = PROVIDER_KINDS.find((other) => startsWithOneOf(PROVIDERS[other].signatures));
  if (owner && owner !== kind) return `This looks like a key for ${PROVIDERS[owner].label}, not ${label}.`;
  if (!prefixes || startsWithOneOf(prefixes)) return undefined;
  const guess = key.startsWith("sk-") ? " This one looks like a key for OpenAI or DeepSeek." : "";
  return `${label} keys start with ${prefixes.join(" or ")}, and this one does not.${guess}`;
}

/** What is wrong with a cleaned key, in words that never quote it. The form and the server both ask. */
export function inspectKey(kind: ProviderKind, key: string): KeyProblem | undefined {
  const refusal = findRefusal(kind, key);
  if (refusal) return { message: refusal, canForce: false };
  const doubt = findDoubt(kind, key);
  return doubt ? { message: doubt, canForce: true } : undefined;
}

/** The last four characters, unless they would give away half of the key. */
export function hintOf(key: string): string {
  return key.length > MIN_KEY_LENGTH ? key.slice(-4) : "";
}
