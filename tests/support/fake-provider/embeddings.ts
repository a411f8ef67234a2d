// Each vendor's embeddings, in the shapes that its SDK sends and parses.
import { crc32 } from "node:zlib";
import { badRequestReply, faultReply } from "./failures";
import { asObject, asObjects } from "./json";
import { words } from "./prompt";
import type { Behaviour, JsonReply, RecordedRequest } from "./types";
import type { Vendor } from "./vendors";

export const EMBEDDING_PATHS: Partial<Record<Vendor, RegExp>> = {
  ...Object.fromEntries(
    ["openai", "azure", "mistral", "together", "openrouter", "compatible"].map((name) => [name, /\/v1\/embeddings$/]),
  ),
  gemini: /\/models\/([^/]+):(?:embedContent|batchEmbedContents)$/,
  cohere: /\/v2\/embed$/,
  bedrock: /\/model\/([^/]+)\/invoke$/,
};
const MAX_INPUTS: Partial<Record<Vendor, number>> = { gemini: 100, cohere: 96 };

/** All that the fake's models understand. Texts are alike if they have words of the same topic. */
const TOPICS = [
  /\b(bicycle|bike|velo|fahrrad)s?\b/gi,
  /\b(puppy|hound|canine)s?\b/gi,
  /\b(physician|medic|clinician)s?\b/gi,
];

/**
 * One number for each topic, and a mark in one of the other places, by which a test can tell whose vector it is. All are
 * exact as 32-bit floats.
 */
export function vectorOf(input: string | number[], dimensions = 1024) {
  const text = String(input);
  const vector = Array.from({ length: dimensions }, (_, n) => (TOPICS[n] && text.match(TOPICS[n])?.length) ?? 0);
  const place = (TOPICS.length + (crc32(text) % Math.max(1, dimensions - TOPICS.length))) % dimensions;
  return vector.with(place, (1 + (input.length % 512)) / 1024);
}

/** A scripted answer is meant for a chat, so the search that comes before that chat must leave it in the queue. */
export const suitsEmbedding = (behaviour: Behaviour = {}) =>
  Object.keys(behaviour).every((key) => ["fail", "retryAfter", "stall", "raw", "firstTokenDelayMs"].includes(key));

export function embeddingsReply(request: RecordedRequest): JsonReply {
  const { vendor, model, body } = request;
  const gemini = vendor === "gemini" ? asObjects(body.requests ?? [body]) : undefined;
  const texts = gemini?.map(({ content }) => asObjects(asObject(content).parts)[0]?.text);
  const inputs = (texts ?? body.texts ?? body.input ?? [body.inputText]) as (string | number[])[];
  if (inputs.length > (MAX_INPUTS[vendor] ?? 2048))
    return badRequestReply(request, "There are too many inputs in one request.");
  if (model?.includes("bge-") && inputs.some((input) => input.length > 2000))
    return badRequestReply(request, "This model's maximum context length is 512 tokens.");
  if (vendor === "openai" && model?.startsWith("gpt-"))
    return faultReply(request, [403, "You are not allowed to generate embeddings from this model"]);
  if (vendor === "cohere" && !body.input_type)
    return badRequestReply(request, "valid input_type must be provided with the provided model");
  if (vendor === "mistral" && "dimensions" in body) return badRequestReply(request, "Extra inputs are not permitted");

  const dimensions = (body.dimensions ?? body.output_dimension ?? gemini?.[0]?.outputDimensionality) as
    | number
    | undefined;
  const vectors = inputs.map((input) => vectorOf(input, dimensions));
  const tokens = inputs.reduce((sum, input) => sum + (typeof input === "string" ? words(input) : input).length, 0);
  const bodies: Partial<Record<Vendor, Record<string, unknown>>> = {
    gemini: body.requests
      ? { embeddings: vectors.map((values) => ({ values })) }
      : { embedding: { values: vectors[0] } },
    cohere: { embeddings: { float: vectors }, meta: { billed_units: { input_tokens: tokens } } },
    bedrock: { embedding: vectors[0], inputTextTokenCount: tokens },
  };
  const data = vectors.map((embedding, index) => ({ object: "embedding", index, embedding }));
  return {
    status: 200,
    body: bodies[vendor] ?? { object: "list", model, data, usage: { prompt_tokens: tokens, total_tokens: tokens } },
  };
}
