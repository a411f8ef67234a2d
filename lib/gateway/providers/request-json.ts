import { classifyAnswer } from "./classify-failure";
import type { Connection } from "./connect";
import { ProviderFailure } from "./failure";

const MAX_JSON_BYTES = 8 * 1024 * 1024;

function authorize({ kind, apiKey, config }: Connection): Record<string, string> {
  if (kind === "gemini") return { "x-goog-api-key": apiKey };
  if (kind === "azure") return { "api-key": apiKey };
  if (kind === "anthropic") {
    const workspace: Record<string, string> = config.workspaceId
      ? { "anthropic-workspace-id": config.workspaceId }
      : {};
    return { "x-api-key": apiKey, "anthropic-version": "2023-06-01", ...workspace };
  }
  return apiKey && kind !== "roboflow" ? { authorization: `Bearer ${apiKey}` } : {};
}

/** A call that the SDKs do not make, such as a model list. Throws what `classifyFailure` can read. */
export async function requestJson(connection: Connection, url: string, init: RequestInit): Promise<unknown> {
  const response = await connection.fetch(url, { ...init, headers: authorize(connection) });
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of response.body ?? []) {
    size += chunk.length;
    if (size > MAX_JSON_BYTES) throw new ProviderFailure({ kind: "bad_response" });
    chunks.push(chunk);
  }
  const body = Buffer.concat(chunks).toString();
  if (response.ok) return JSON.parse(body);
  const answer = { status: response.status, headers: Object.fromEntries(response.headers), body };
  throw new ProviderFailure(classifyAnswer(connection.kind, answer));
}
