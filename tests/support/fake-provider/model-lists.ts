import type { JsonReply } from "./types";
import type { ChatVendor } from "./vendors";

type Lister = (ids: string[], url: URL) => JsonReply["body"];

/** Far below the real limits and deaf to larger requests, so that a client that does not page misses models. */
const PAGE_SIZE = 2;
const CREATED = 1_767_225_600;
const CONTEXT = 131_072;
const PROFILE_PREFIX = /^(us|eu|apac|global)\./;
/** Azure dropped the deployment list from later API versions. */
const AZURE_LISTING_VERSIONS = ["2022-12-01", "2023-03-15-preview"];

const embeds = (id: string) => /embed|bge-/i.test(id);
const sees = (id: string) => /vision|-vl-|claude|gpt-5|nova|mistral-(large|small)/i.test(id);
const inputs = (id: string) => (sees(id) ? ["text", "image"] : ["text"]);
const title = (id: string) =>
  id
    .replace(/^.*\/|-\d{8}$/g, "")
    .replaceAll("-", " ")
    .replace(/\b[a-z]/g, (letter) => letter.toUpperCase());

function page(ids: string[], start: number) {
  const end = start + PAGE_SIZE;
  return { items: ids.slice(start, end), next: end < ids.length ? `page+${end}=` : undefined };
}

/** Tokens hold "+" and "=" as real ones do; one that was not URL-encoded gets an empty page. */
function pageAt(ids: string[], token: string | null) {
  return page(ids, token ? Number(/^page\+(\d+)=$/.exec(token)?.[1] ?? ids.length) : 0);
}

function openAiList(ids: string[], owner: string, extra?: (id: string) => object) {
  return {
    object: "list",
    data: ids.map((id) => ({ id, object: "model", created: CREATED, owned_by: owner, ...extra?.(id) })),
  };
}

const bedrock: Lister = (ids, url) => {
  const arn = (id: string) => `arn:aws:bedrock:us-east-1::foundation-model/${id.replace(PROFILE_PREFIX, "")}`;
  if (url.pathname.includes("inference-profiles")) {
    const profiles = ids.filter((id) => PROFILE_PREFIX.test(id));
    const { items, next } = pageAt(profiles, url.searchParams.get("nextToken"));
    return {
      inferenceProfileSummaries: items.map((id) => ({
        inferenceProfileId: id,
        inferenceProfileName: title(id.replaceAll(".", " ")),
        inferenceProfileArn: `arn:aws:bedrock:us-east-1:111122223333:inference-profile/${id}`,
        models: [{ modelArn: arn(id) }],
        status: "ACTIVE",
        type: "SYSTEM_DEFINED",
      })),
      nextToken: next,
    };
  }
  return {
    modelSummaries: ids.map((id) => {
      const modelId = id.replace(PROFILE_PREFIX, "");
      return {
        modelId,
        modelArn: arn(id),
        modelName: title(modelId.slice(modelId.indexOf(".") + 1)),
        providerName: title(modelId.split(".")[0] ?? ""),
        inputModalities: inputs(id).map((modality) => modality.toUpperCase()),
        outputModalities: [embeds(id) ? "EMBEDDING" : "TEXT"],
        responseStreamingSupported: !embeds(id),
        inferenceTypesSupported: [modelId === id ? "ON_DEMAND" : "INFERENCE_PROFILE"],
        modelLifecycle: { status: "ACTIVE" },
      };
    }),
  };
};

const LISTERS: Record<ChatVendor, Lister> = {
  openai: (ids) => openAiList(ids, "system"),
  deepseek: (ids) => openAiList(ids, "deepseek"),
  compatible: (ids) => openAiList(ids, "vllm", () => ({ max_model_len: 32_768 })),
  groq: (ids) =>
    openAiList(ids, "Groq", (id) => ({ active: true, context_window: id.includes("whisper") ? 448 : CONTEXT })),
  mistral: (ids) =>
    openAiList(ids, "mistralai", (id) => ({
      name: id,
      type: "base",
      aliases: [],
      deprecation: null,
      max_context_length: CONTEXT,
      capabilities: { completion_chat: !embeds(id), function_calling: !embeds(id), vision: sees(id) },
    })),
  huggingface: (ids) =>
    openAiList(ids, "huggingface", (id) => ({
      architecture: { input_modalities: inputs(id), output_modalities: ["text"] },
      providers: [{ provider: "together", status: "live", context_length: CONTEXT, supports_tools: true }],
    })),
  together: (ids) =>
    openAiList(ids, "together", (id) => ({
      type: embeds(id) ? "embedding" : "chat",
      display_name: title(id),
      context_length: CONTEXT,
      pricing: { input: 0.88, output: 0.88 },
    })).data,
  openrouter: (ids) => ({
    data: ids.map((id) => ({
      id,
      name: title(id),
      created: CREATED,
      context_length: CONTEXT,
      architecture: { input_modalities: inputs(id), output_modalities: ["text"] },
      pricing: { prompt: "0.000001", completion: "0.000004" },
      top_provider: { context_length: CONTEXT, max_completion_tokens: 16_384 },
      supported_parameters: ["max_tokens", "temperature", "top_p"],
    })),
  }),
  // Azure's /models is the region's catalogue: none of its ids is a deployment.
  azure: (ids, url) =>
    url.pathname.includes("deployments")
      ? { object: "list", data: ids.map((id) => ({ id, object: "deployment", model: "gpt-4.1", status: "succeeded" })) }
      : openAiList(["gpt-4.1", "gpt-5.5", "text-embedding-3-small"], "system"),
  anthropic: (ids, url) => {
    const { items, next } = page(ids, ids.indexOf(url.searchParams.get("after_id") ?? "") + 1);
    return {
      data: items.map((id) => ({
        type: "model",
        id,
        display_name: title(id),
        created_at: new Date(CREATED * 1000).toISOString(),
        max_input_tokens: 200_000,
        max_tokens: 64_000,
        capabilities: { image_input: { supported: true }, pdf_input: { supported: true } },
      })),
      has_more: next !== undefined,
      first_id: items[0] ?? null,
      last_id: items.at(-1) ?? null,
    };
  },
  gemini: (ids, url) => {
    const { items, next } = pageAt(ids, url.searchParams.get("pageToken"));
    return {
      models: items.map((id) => ({
        name: `models/${id}`,
        displayName: title(id),
        inputTokenLimit: embeds(id) ? 2048 : 1_048_576,
        outputTokenLimit: embeds(id) ? 1 : 65_536,
        supportedGenerationMethods: [embeds(id) ? "embedContent" : "generateContent", "countTokens"],
      })),
      nextPageToken: next,
    };
  },
  cohere: (ids, url) => {
    const endpointOf = (id: string) => (embeds(id) ? "embed" : "chat");
    const wanted = url.searchParams.get("endpoint");
    const matching = ids.filter((id) => !wanted || endpointOf(id) === wanted);
    const { items, next } = pageAt(matching, url.searchParams.get("page_token"));
    return {
      models: items.map((id) => ({
        name: id,
        endpoints: [endpointOf(id)],
        finetuned: false,
        context_length: CONTEXT,
        features: embeds(id) ? null : [sees(id) ? "vision" : "tools"],
      })),
      next_page_token: next,
    };
  },
  bedrock,
};

export function modelListReply(vendor: ChatVendor, ids: string[], url: URL): JsonReply {
  const version = url.searchParams.get("api-version") ?? "";
  if (url.pathname.includes("deployments") && !AZURE_LISTING_VERSIONS.includes(version)) {
    return { status: 404, body: { error: { code: "404", message: "Resource not found" } } };
  }
  return { status: 200, body: LISTERS[vendor](ids, url) };
}
