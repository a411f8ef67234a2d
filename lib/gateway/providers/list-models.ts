import { z } from "zod";
import { type Connection, type Credential, connect } from "./connect";
import { convertModelEntry, guessCapabilities } from "./convert-model-entry";
import { requestJson } from "./request-json";
import { isEmbedderName, type ListedModel, type ProviderKind } from "./schema";

/** `cursor` is the field that names the next page, and the parameter that asks for it. */
type Source = { url: string; items: string; cursor?: [field: string, parameter: string] };

const MAX_PAGES = 20;
const MAX_MODELS = 2000;

const SOURCES: Partial<Record<ProviderKind, (base: string) => Source[]>> = {
  anthropic: (base) => [{ url: `${base}/models?limit=1000`, items: "data", cursor: ["last_id", "after_id"] }],
  gemini: (base) => [{ url: `${base}/models?pageSize=1000`, items: "models", cursor: ["nextPageToken", "pageToken"] }],
  cohere: (base) => {
    const url = `${base.replace(/\/v2$/, "/v1")}/models?page_size=1000`;
    return [{ url, items: "models", cursor: ["next_page_token", "page_token"] }];
  },
  bedrock: (base) => {
    const control = base.replace("//bedrock-runtime.", "//bedrock.");
    const profiles = `${control}/inference-profiles?maxResults=1000`;
    return [
      { url: `${control}/foundation-models`, items: "modelSummaries" },
      { url: profiles, items: "inferenceProfileSummaries", cursor: ["nextToken", "nextToken"] },
    ];
  },
};

const pageSchema = z.union([z.array(z.unknown()).transform((data) => ({ data })), z.record(z.string(), z.unknown())]);

async function readSource(connection: Connection, source: Source, signal: AbortSignal): Promise<unknown[]> {
  const entries: unknown[] = [];
  const url = new URL(source.url);
  for (let pages = 0; pages < MAX_PAGES && entries.length < MAX_MODELS; pages += 1) {
    const page: Record<string, unknown> = pageSchema.parse(await requestJson(connection, url.href, { signal }));
    entries.push(
      ...z
        .array(z.unknown())
        .parse(page[source.items] ?? [])
        .slice(0, MAX_MODELS),
    );
    const next = source.cursor && page.has_more !== false ? page[source.cursor[0]] : undefined;
    if (!source.cursor || typeof next !== "string" || next === "") break;
    url.searchParams.set(source.cursor[1], next);
  }
  return entries;
}

const describeDeployment = (name: string): ListedModel => ({
  name,
  capabilities: guessCapabilities("azure", name),
  use: isEmbedderName(name) ? "embedding" : "chat",
});

/** The models that a key can see, live from its provider. */
export async function listModels(credential: Credential, signal: AbortSignal): Promise<ListedModel[]> {
  const connection = connect(credential);
  const { kind, baseURL, config, apiKey } = connection;
  // Azure's own list is the region's catalogue, not what this resource has deployed.
  if (kind === "azure") return (config.deployments ?? []).map(describeDeployment);
  const sources = SOURCES[kind]?.(baseURL) ?? [{ url: `${baseURL}/models`, items: "data" }];
  const entries = (await Promise.all(sources.map((source) => readSource(connection, source, signal)))).flat();
  const models = entries.flatMap((entry) => convertModelEntry(kind, entry) ?? []);
  // These names reach browsers, so an endpoint that echoes the key in one must not get it through.
  const safe = models.filter(({ name }) => apiKey.length < 8 || !name.includes(apiKey));
  return [...new Map(safe.map((model) => [model.name, model])).values()].sort((a, b) => a.name.localeCompare(b.name));
}
