// Gemini wants the signature of its thoughts back with each tool call that it made. The id is the one field that every
// OpenAI client returns untouched, so the signature travels there, and the server keeps nothing between requests.
import { randomBytes } from "node:crypto";
import type { SharedV4ProviderMetadata, SharedV4ProviderOptions } from "@ai-sdk/provider";

/** Never the provider's own id, whose form would give the provider away. */
export function mintToolCallId(metadata: SharedV4ProviderMetadata | undefined): string {
  const id = `call_${randomBytes(12).toString("hex")}`;
  const signature = metadata?.google?.thoughtSignature;
  return typeof signature === "string" ? `${id}__${Buffer.from(signature, "base64").toString("base64url")}` : id;
}

export function readToolCallId(id: string): SharedV4ProviderOptions | undefined {
  const signature = /^call_[0-9a-f]{24}__([\w-]+)$/.exec(id)?.[1];
  return signature
    ? { google: { thoughtSignature: Buffer.from(signature, "base64url").toString("base64") } }
    : undefined;
}
