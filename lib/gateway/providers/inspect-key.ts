import type { English } from "@/messages/shapes";
import { COMPATIBLE, PROVIDER_KINDS, PROVIDERS, type ProviderKind } from "./provider-table";

const MAX_KEY_LENGTH = 8192;
const MIN_KEY_LENGTH = 8;

type Reason = keyof English["keys"]["problems"];
/** All that any of those messages may name. */
type Facts = Record<"provider" | "owner" | "first" | "second" | "guess" | "max", string>;

/** `reason` names a message of the catalogue. `canForce` marks a mere doubt: providers change their prefixes. */
export type KeyProblem = { reason: Reason; values: Facts; canForce: boolean };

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

const NOT_FOR_CHAT: [RegExp, Reason][] = [
  [/^sk-admin-/, "openAiAdminKey"],
  [/^sk-ant-admin/, "anthropicAdminKey"],
  [/^sk-ant-o[ar]t/, "anthropicOAuthToken"],
  [/^ya29\./, "googleOAuthToken"],
  [/^A[KS]IA[A-Z0-9]{16}$/, "awsAccessKeyId"],
];

function findRefusal(kind: ProviderKind, key: string): Reason | undefined {
  if (key === "") return kind === COMPATIBLE ? undefined : "missing";
  if (/…|\.\.\.|\*{3}|•/.test(key)) return "cutOff";
  if (/\s/.test(key)) return "hasSpace";
  if (/[^\x21-\x7e]/.test(key)) return "strangeCharacter";
  if (key.length > MAX_KEY_LENGTH) return "tooLong";
  if (kind === COMPATIBLE) return undefined;
  if (key.length < MIN_KEY_LENGTH) return "tooShort";
  return NOT_FOR_CHAT.find(([pattern]) => pattern.test(key))?.[1];
}

const startsWithOneOf = (key: string, starts: string[] = []): boolean => starts.some((start) => key.startsWith(start));

const findOwner = (key: string): ProviderKind | undefined =>
  PROVIDER_KINDS.find((kind) => startsWithOneOf(key, PROVIDERS[kind].signatures));

function findDoubt(kind: ProviderKind, key: string): Reason | undefined {
  // A gateway may hand out keys of any shape.
  if (kind === COMPATIBLE) return undefined;
  if ((findOwner(key) ?? kind) !== kind) return "otherProvider";
  const { prefixes } = PROVIDERS[kind];
  return prefixes && !startsWithOneOf(key, prefixes) ? "wrongPrefix" : undefined;
}

function listFacts(kind: ProviderKind, key: string): Facts {
  const { label, prefixes } = PROVIDERS[kind];
  return {
    provider: label,
    owner: PROVIDERS[findOwner(key) ?? kind].label,
    first: prefixes?.[0] ?? "none",
    second: prefixes?.[1] ?? "none",
    guess: key.startsWith("sk-") ? "yes" : "no",
    max: String(MAX_KEY_LENGTH),
  };
}

/** What is wrong with a cleaned key, with nothing of the key in it. The form and the server both ask. */
export function inspectKey(kind: ProviderKind, key: string): KeyProblem | undefined {
  const refusal = findRefusal(kind, key);
  const reason = refusal ?? findDoubt(kind, key);
  return reason && { reason, values: listFacts(kind, key), canForce: !refusal };
}

/** The last four characters, unless they would give away half of the key. */
export function hintOf(key: string): string {
  return key.length > MIN_KEY_LENGTH ? key.slice(-4) : "";
}
