// POST /audio/transcriptions, in the shapes that each vendor's SDK parses.
import type { IncomingMessage } from "node:http";
import { buffer } from "node:stream/consumers";
import { badRequestReply } from "./failures";
import { asObject } from "./json";
import type { Behaviour, JsonReply, RecordedRequest } from "./types";
import type { Vendor } from "./vendors";

export const transcribes = (vendor: Vendor) => ["openai", "groq", "mistral"].includes(vendor);

export async function readForm(incoming: IncomingMessage): Promise<Record<string, unknown>> {
  const headers = { "content-type": String(incoming.headers["content-type"]) };
  const form = await new Response(new Uint8Array(await buffer(incoming)), { headers }).formData();
  const describe = (value: string | File) =>
    typeof value === "string" ? value : { name: value.name, type: value.type, size: value.size };
  return Object.fromEntries([...form].map(([name, value]) => [name, describe(value)]));
}

export function transcriptionReply(request: RecordedRequest, behaviour: Behaviour): JsonReply {
  const { vendor, model, body } = request;
  const { text = "Words that were heard.", audioSeconds: seconds = 60 } = behaviour;
  if (!/\.(flac|mp3|mp4|m4a|ogg|wav|webm)$/.test(String(asObject(body.file).name)))
    return badRequestReply(request, "Invalid file format.");
  if (vendor === "mistral")
    return { status: 200, body: { model, text, segments: [], usage: { prompt_audio_seconds: seconds } } };
  if (vendor === "openai") return { status: 200, body: { text, usage: { type: "duration", seconds } } };
  const verbose = body.response_format === "verbose_json" && { task: "transcribe", duration: seconds, segments: [] };
  return { status: 200, body: { text, x_groq: { id: "req_fake" }, ...verbose } };
}
