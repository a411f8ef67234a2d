import { randomBytes, randomInt } from "node:crypto";
import type { IncomingHttpHeaders } from "node:http";
import type { Vendor } from "./vendors";

const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";

const letters = (length: number) => Array.from({ length }, () => ALPHABET[randomInt(ALPHABET.length)]).join("");
const hex = (length: number) => randomBytes(length / 2).toString("hex");
const jwtPart = (value: object) => Buffer.from(JSON.stringify(value)).toString("base64url");

const SHAPES: Record<Vendor, () => string> = {
  openai: () => `sk-proj-${letters(156)}`,
  anthropic: () => `sk-ant-api03-${letters(93)}AA`,
  gemini: () => `AQ.${letters(50)}`,
  mistral: () => letters(32),
  groq: () => `gsk_${letters(52)}`,
  together: () => `tgp_v1_${letters(43)}`,
  deepseek: () => `sk-${hex(32)}`,
  huggingface: () => `hf_${letters(34)}`,
  cohere: () => letters(40),
  azure: () => hex(32),
  bedrock: () => `ABSK${randomBytes(95).toString("base64")}`,
  openrouter: () => `sk-or-v1-${hex(64)}`,
  compatible: () => `token-${letters(32)}`,
  roboflow: () => letters(20),
  edenai: () => `${jwtPart({ alg: "HS256", typ: "JWT" })}.${jwtPart({ user_id: hex(32) })}.${letters(43)}`,
};

export const mintKey = (vendor: Vendor) => SHAPES[vendor]();

const KEY_HEADERS: Partial<Record<Vendor, string>> = {
  anthropic: "x-api-key",
  gemini: "x-goog-api-key",
  azure: "api-key",
};

/** Looks only where the vendor does, so a key sent the wrong way counts as no key. */
export function presentedKey(vendor: Vendor, headers: IncomingHttpHeaders, query: URLSearchParams): string {
  if (vendor === "roboflow") return query.get("api_key") ?? "";
  const header = KEY_HEADERS[vendor];
  if (header) return String(headers[header] ?? "");
  return /^Bearer (.+)$/i.exec(headers.authorization ?? "")?.[1] ?? "";
}
