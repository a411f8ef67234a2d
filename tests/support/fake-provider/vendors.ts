/** The vendor's name, then the path of its real base URL. */
export const BASE_PATHS = {
  openai: "/openai/v1",
  anthropic: "/anthropic/v1",
  gemini: "/gemini/v1beta",
  mistral: "/mistral/v1",
  groq: "/groq/openai/v1",
  together: "/together/v1",
  deepseek: "/deepseek",
  huggingface: "/huggingface/v1",
  cohere: "/cohere/v2",
  azure: "/azure/openai/v1",
  bedrock: "/bedrock",
  openrouter: "/openrouter/api/v1",
  compatible: "/compatible/v1",
  roboflow: "/roboflow",
  edenai: "/edenai",
} as const;

export type Vendor = keyof typeof BASE_PATHS;
export type ChatVendor = Exclude<Vendor, "roboflow" | "edenai">;

export const VENDORS = Object.keys(BASE_PATHS) as Vendor[];

export function isChatVendor(vendor: Vendor): vendor is ChatVendor {
  return vendor !== "roboflow" && vendor !== "edenai";
}

/** Several lists hold models that cannot chat, as the real ones do, so that filtering is exercised. */
export const DEFAULT_MODELS: Record<ChatVendor, string[]> = {
  openai: ["gpt-5.5", "gpt-4.1-mini", "text-embedding-3-small", "tts-1", "whisper-1"],
  anthropic: ["claude-opus-5", "claude-sonnet-5", "claude-haiku-4-5-20251001"],
  gemini: ["gemini-3.5-flash", "gemini-3.5-flash-lite", "gemini-3.1-pro-preview", "gemini-embedding-001"],
  mistral: ["mistral-large-latest", "mistral-small-latest", "magistral-medium-latest", "mistral-embed"],
  groq: ["llama-3.3-70b-versatile", "openai/gpt-oss-120b", "whisper-large-v3"],
  together: ["meta-llama/Llama-3.3-70B-Instruct-Turbo", "deepseek-ai/DeepSeek-V3", "BAAI/bge-large-en-v1.5"],
  deepseek: ["deepseek-flash", "deepseek-v4-pro", "deepseek-v4-flash"],
  huggingface: ["meta-llama/Llama-3.3-70B-Instruct", "openai/gpt-oss-120b", "Qwen/Qwen2.5-VL-7B-Instruct"],
  cohere: ["command-a-03-2025", "command-a-vision-07-2025", "command-r7b-12-2024", "embed-v4.0"],
  azure: ["chat-prod"],
  bedrock: [
    "amazon.nova-lite-v1:0",
    "amazon.titan-embed-text-v2:0",
    "us.anthropic.claude-sonnet-5",
    "us.anthropic.claude-haiku-4-5-20251001-v1:0",
    "us.amazon.nova-2-lite-v1:0",
  ],
  openrouter: ["openai/gpt-5.5", "anthropic/claude-sonnet-5", "meta-llama/llama-3.3-70b-instruct"],
  compatible: ["llama3.2", "qwen3:8b", "gemma3:4b"],
};
