import { createHash } from "node:crypto";
import { unzipSync } from "fflate";
import type { Client, Json } from "@/tests/support/client";

/** How many deltas a text comes in is a matter of timing, so those that follow one another are joined. */
function readChunks(stream: string) {
  const chunks: Json[] = [];
  for (const [, data = ""] of stream.matchAll(/data: ([^\n]*)/g)) {
    const chunk = data === "[DONE]" ? { type: data } : JSON.parse(data);
    const last = chunks.at(-1);
    if (chunk.delta && last?.type === chunk.type) last.delta += chunk.delta;
    else if (chunk.choices?.[0]?.delta?.content && last?.choices?.[0]?.delta?.content)
      last.choices[0].delta.content += chunk.choices[0].delta.content;
    else chunks.push(chunk);
  }
  return chunks;
}

function readBody(type: string, bytes: Buffer): Json {
  if (bytes.length === 0) return null;
  if (type.includes("json")) return JSON.parse(bytes.toString());
  if (type.includes("event-stream")) return { chunks: readChunks(bytes.toString()) };
  if (type.includes("zip")) {
    const files = Object.entries(unzipSync(bytes)).filter(([name]) => name.endsWith(".json"));
    return Object.fromEntries(files.map(([name, file]) => [name, JSON.parse(Buffer.from(file).toString())]));
  }
  return type.startsWith("text/") ? bytes.toString() : `sha256 ${createHash("sha256").update(bytes).digest("hex")}`;
}

/** Reads a response to its end, whatever its type. */
export async function readAnswer(opening: ReturnType<Client["open"]>) {
  const { statusCode, headers, body } = await opening;
  const type = String(headers["content-type"] ?? "").split(";")[0] as string;
  return { status: statusCode, type, headers, body: readBody(type, Buffer.from(await body.arrayBuffer())) };
}
