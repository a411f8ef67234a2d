// A new provider needs a row here, a factory in create-model.ts and a logo in components/gateway/keys/provider-logo.tsx.
// Teach tests/support/fake-provider its protocol too. The rest is needed only where it differs from OpenAI:
//   its key's header           request-json.ts
//   its list of models         list-models.ts, convert-model-entry.ts
//   embeddings                 embed-texts.ts
//   its limits                 lib/assistant/chat/fit-images.ts, lib/gateway/generation/cap-output.ts
//   list prices                lib/gateway/prices/find-list-price.ts
//   images by URL, and PDFs    find-obstacle.ts and pdf.ts, in lib/assistant/openai-api
//   what it refuses            quirks/

export type ConfigField = "baseUrl" | "endpoint" | "deployments" | "region" | "anthropicWorkspaceId";

export type Provider = {
  label: string;
  /** Where a person makes a key. */
  keysUrl: string | null;
  /** Null when each key brings its own endpoint. */
  baseUrl: string | null;
  /** A key that starts with none of these is questioned. */
  prefixes?: [string] | [string, string];
  /** Starts that no other provider's keys have, by which one pasted in the wrong place is recognised. */
  signatures?: string[];
  /** What the form asks for besides the key. */
  fields?: ConfigField[];
  /** Cheap general models, best first: the first that a key lists checks the key and is its default. */
  preferredModels?: string[];
  /** False for a key that is only stored. */
  chats?: false;
  /** The stems of its `_API_KEY` and `_BASE_URL` settings, where they differ from its id. */
  settingStems?: string[];
};

export const COMPATIBLE = "openai-compatible";

/** It may pass a call on to another vendor's model, through chat completions. */
export const mayRelay = (kind: ProviderKind): boolean => kind === COMPATIBLE || kind === "openrouter";

const TABLE = {
  openai: {
    label: "OpenAI",
    keysUrl: "https://platform.openai.com/api-keys",
    baseUrl: "https://api.openai.com/v1",
    prefixes: ["sk-"],
    signatures: ["sk-proj-", "sk-svcacct-"],
    preferredModels: ["gpt-6-luna", "gpt-5.6-luna", "gpt-5.4-mini", "gpt-4.1-mini"],
  },
  anthropic: {
    label: "Anthropic",
    keysUrl: "https://platform.claude.com/settings/keys",
    baseUrl: "https://api.anthropic.com/v1",
    prefixes: ["sk-ant-"],
    signatures: ["sk-ant-"],
    fields: ["anthropicWorkspaceId"],
    preferredModels: ["claude-haiku-5-5", "claude-haiku-4-5"],
  },
  gemini: {
    label: "Google Gemini",
    keysUrl: "https://aistudio.google.com/apikey",
    baseUrl: "https://generativelanguage.googleapis.com/v1beta",
    prefixes: ["AQ.", "AIza"],
    signatures: ["AQ.", "AIza"],
    preferredModels: ["gemini-flash-latest", "gemini-3.8-flash"],
    settingStems: ["GEMINI", "GOOGLE"],
  },
  mistral: {
    label: "Mistral",
    keysUrl: "https://console.mistral.ai/api-keys",
    baseUrl: "https://api.mistral.ai/v1",
    signatures: ["mstrl_"],
    preferredModels: ["mistral-small-latest"],
  },
  groq: {
    label: "Groq",
    keysUrl: "https://console.groq.com/keys",
    baseUrl: "https://api.groq.com/openai/v1",
    prefixes: ["gsk_"],
    signatures: ["gsk_"],
    preferredModels: ["openai/gpt-oss-120b", "openai/gpt-oss-20b"],
  },
  together: {
    label: "Together",
    keysUrl: "https://api.together.ai/settings/api-keys",
    baseUrl: "https://api.together.xyz/v1",
    signatures: ["tgp_v1_"],
    preferredModels: ["openai/gpt-oss-120b", "meta-llama/Llama-3.3-70B-Instruct-Turbo"],
  },
  deepseek: {
    label: "DeepSeek",
    keysUrl: "https://platform.deepseek.com/api_keys",
    baseUrl: "https://api.deepseek.com",
    prefixes: ["sk-"],
    preferredModels: ["deepseek-flash"],
  },
  huggingface: {
    label: "Hugging Face",
    keysUrl: "https://huggingface.co/settings/tokens",
    baseUrl: "https://router.huggingface.co/v1",
    prefixes: ["hf_"],
    signatures: ["hf_"],
    preferredModels: ["openai/gpt-oss-120b", "meta-llama/Llama-3.3-70B-Instruct"],
  },
  cohere: {
    label: "Cohere",
    keysUrl: "https://dashboard.cohere.com/api-keys",
    baseUrl: "https://api.cohere.com/v2",
    preferredModels: ["command-a-03-2025"],
  },
  azure: {
    label: "Azure OpenAI",
    keysUrl: "https://ai.azure.com/",
    baseUrl: null,
    fields: ["endpoint", "deployments"],
  },
  bedrock: {
    label: "AWS Bedrock",
    keysUrl: "https://console.aws.amazon.com/bedrock/home#/api-keys",
    baseUrl: null,
    signatures: ["ABSK", "bedrock-api-key-"],
    fields: ["region"],
    preferredModels: ["amazon.nova-lite-v1:0"],
  },
  openrouter: {
    label: "OpenRouter",
    keysUrl: "https://openrouter.ai/settings/keys",
    baseUrl: "https://openrouter.ai/api/v1",
    signatures: ["sk-or-"],
    preferredModels: ["openai/gpt-6-luna", "openai/gpt-5.6-luna"],
  },
  [COMPATIBLE]: { label: "OpenAI-compatible endpoint", keysUrl: null, baseUrl: null, fields: ["baseUrl"] },
  roboflow: {
    label: "Roboflow",
    keysUrl: "https://app.roboflow.com/settings/api",
    baseUrl: "https://api.roboflow.com",
    chats: false,
  },
  cloudsight: {
    label: "CloudSight",
    keysUrl: "https://cloudsight.ai/",
    baseUrl: "https://api.cloudsight.ai/v1",
    chats: false,
  },
  edenai: {
    label: "Eden AI",
    keysUrl: "https://app.edenai.run/",
    baseUrl: "https://api.edenai.run",
    signatures: ["sk-eden-"],
    chats: false,
  },
} satisfies Record<string, Provider>;

export type ProviderKind = keyof typeof TABLE;
export const PROVIDERS: Record<ProviderKind, Provider> = TABLE;
export const PROVIDER_KINDS = Object.keys(TABLE) as ProviderKind[];

/** Each OpenAI-compatible endpoint is a provider of its own, named `custom-<name>`. */
export const CUSTOM_PREFIX = "custom-";

const ALIASES = new Map<string, ProviderKind>([
  ["google", "gemini"],
  ["aws", "bedrock"],
  ["eden", "edenai"],
  ["eden-ai", "edenai"],
]);

/** The id under which a provider's keys are stored, or undefined if there is no such provider. */
export function findProviderId(name: string): string | undefined {
  const id = name.trim().toLowerCase().replaceAll("_", "-");
  if (Object.hasOwn(TABLE, id) || /^custom-[a-z0-9-]{1,50}$/.test(id)) return id;
  return ALIASES.get(id);
}

export function kindOf(providerId: string): ProviderKind {
  return Object.hasOwn(TABLE, providerId) ? (providerId as ProviderKind) : COMPATIBLE;
}

export function labelOf(providerId: string): string {
  if (!providerId.startsWith(CUSTOM_PREFIX)) return PROVIDERS[kindOf(providerId)].label;
  const name = providerId.slice(CUSTOM_PREFIX.length).replaceAll("-", " ");
  return name.charAt(0).toUpperCase() + name.slice(1);
}

/** A model is `provider/model`, and the model's own name may hold more slashes. */
export function splitModel(model: string): { provider: string; name: string } {
  const slash = model.indexOf("/");
  return { provider: model.slice(0, slash), name: model.slice(slash + 1) };
}
