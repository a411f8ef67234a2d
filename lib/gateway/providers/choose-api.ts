// OpenAI and Azure have two APIs. Reasoning models need Responses: on chat completions they refuse tools, or must stop
// thinking to use them. A gateway may serve only chat completions, and an Azure deployment's name may hide its model, so
// the other API is tried when a refusal asks for it.
import { createHash } from "node:crypto";
import { LRUCache } from "lru-cache";
import { oncePerProcess } from "@/lib/core/infra/once-per-process";
import type { Connection } from "./connect";
import type { ModelCall } from "./model-call";

/** For any other provider, "chat" is its one API. */
export type Api = "responses" | "chat";

export const RESPONSES_ONLY = /-pro\b|codex|deep-research/;

/** Also finds the model in a fine-tune's id, and in a deployment's name such as `prod-gpt5-mini`. */
export const isOpenAiReasoner = (name: string): boolean =>
  /(^|[^a-z\d])(o[1-9](?![a-z\d])|gpt-?[5-9](?![\d.]*-chat)|codex)/i.test(name) && !/o1-(mini|preview)/.test(name);

const REMEMBER_MS = 60 * 60_000;
const learned = oncePerProcess("learned-apis", () => new LRUCache<string, Api>({ max: 10_000, ttl: REMEMBER_MS }));

/** By the key too, so that what one tenant's calls teach changes nothing for another. */
const keyOf = ({ baseURL, apiKey }: Connection, name: string): string =>
  createHash("sha256").update(`${baseURL} ${name} ${apiKey}`).digest("base64");

/** The APIs that can take this call, the likeliest first. */
export function listApis(connection: Connection, name: string, call: ModelCall): [Api, ...Api[]] {
  // Responses has no stop sequences.
  if (!["openai", "azure"].includes(connection.kind) || call.stopSequences?.length) return ["chat"];
  const first = learned().get(keyOf(connection, name)) ?? (isOpenAiReasoner(name) ? "responses" : "chat");
  return first === "responses" ? ["responses", "chat"] : ["chat", "responses"];
}

export function rememberApi(connection: Connection, name: string, api: Api): void {
  learned().set(keyOf(connection, name), api);
}
