import * as z from "zod";
import { citationSchema } from "@/lib/assistant/citations/schema";

export const NOTHING_STORED = "needs stored state, and this API stores none";

export const detail = z.enum(["auto", "low", "high", "original"]).nullish();
const textPart = z.object({ type: z.literal("text"), text: z.string() });
const imagePart = z.object({
  type: z.literal("image_url"),
  image_url: z.object({ url: z.string(), detail }),
});
const filePart = z.object({
  type: z.literal("file"),
  file: z.object({
    file_data: z.string().optional(),
    filename: z.string().max(300).nullish(),
  }),
});
export const refusalPart = z.object({ type: z.literal("refusal"), refusal: z.string() });

const text = z.union([z.string(), z.array(textPart)], "must be text or a list of text parts");
export const name = z.string().regex(/^[\w-]{1,64}$/, "must be 1 to 64 letters, digits, underscores and hyphens");
const jsonSchema = z.record(z.string(), z.unknown(), "must be a JSON Schema object");

const toolCallSchema = z.object({
  id: z.string().min(1),
  type: z.literal("function").optional(),
  function: z.object({ name, arguments: z.string() }),
});
export type ToolCall = z.output<typeof toolCallSchema>;

// Not strict: clients play a reply back with whatever their SDK added to it.
const messageSchema = z.discriminatedUnion(
  "role",
  [
    z.object({ role: z.enum(["system", "developer"]), content: text }),
    z.object({
      role: z.literal("user"),
      content: z.union(
        [z.string(), z.array(z.discriminatedUnion("type", [textPart, imagePart, filePart]))],
        "must be text or a list of text, image_url and file parts",
      ),
    }),
    z.object({
      role: z.literal("assistant"),
      content: z
        .union(
          [z.string(), z.array(z.discriminatedUnion("type", [textPart, refusalPart]))],
          "must be text or a list of text parts",
        )
        .nullish(),
      tool_calls: z.array(toolCallSchema).max(128).nullish(),
      reasoning_content: z.string().optional().catch(undefined),
    }),
    z.object({ role: z.literal("tool"), tool_call_id: z.string(), content: text }),
  ],
  "must be system, developer, user, assistant or tool",
);
export type Message = z.output<typeof messageSchema>;

export const functionSchema = z.object({
  name,
  description: z.string().nullish(),
  parameters: jsonSchema.nullish(),
  strict: z.boolean().nullish(),
});
const toolSchema = z.object({ type: z.literal("function"), function: functionSchema });

export const jsonFormatSchema = z.object({
  name,
  description: z.string().nullish(),
  schema: jsonSchema,
  strict: z.boolean().nullish(),
});

const responseFormatSchema = z.discriminatedUnion(
  "type",
  [
    z.object({ type: z.enum(["text", "json_object"]) }),
    z.object({ type: z.literal("json_schema"), json_schema: jsonFormatSchema }),
  ],
  "must be text, json_object or json_schema",
);

const tokenCount = z.int().min(1).max(1_000_000).nullish();
const penalty = z.number().min(-2).max(2).nullish();
const stop = z.string().min(1).max(1000);
export const ignored = z.unknown().optional().describe("Accepted and ignored.");
export const unsupported = z.null("is not supported").optional();

const share = z.number().min(0).max(1).nullish();
const repetitionPenalty = z.number().min(0).max(10).nullish();

/** OpenAI has none of these. They go to the endpoints that know them. */
export const openSettingsSchema = z.object({
  top_k: z.int().min(-1).max(1_000_000).nullish(),
  min_p: share,
  top_a: share,
  typical_p: share,
  repetition_penalty: repetitionPenalty,
  repeat_penalty: repetitionPenalty,
  // Switches such as `enable_thinking`. Free text could replace the server's template.
  chat_template_kwargs: z
    .record(
      z.string().max(50),
      z.union([z.boolean(), z.number(), z.string().regex(/^\w{1,20}$/)], "must be true, false, a number or one word"),
    )
    .nullish(),
});

// Strict: a parameter that was dropped in silence would change the answer without the caller knowing.
export const completionRequestSchema = z.strictObject({
  model: z
    .string()
    .max(300)
    .nullish()
    .describe("An id from /v1/models, or a name that only one of them has. Without one, the site's default answers."),
  messages: z.array(messageSchema).min(1).max(2000),
  stream: z.boolean().nullish(),
  stream_options: z.object({ include_usage: z.boolean().nullish() }).nullish(),
  tools: z.array(toolSchema).max(128).nullish(),
  tool_choice: z
    .union(
      [z.enum(["auto", "none", "required"]), z.object({ type: z.literal("function"), function: z.object({ name }) })],
      "must be auto, none, required or a named function",
    )
    .nullish(),
  parallel_tool_calls: z.boolean().nullish(),
  response_format: responseFormatSchema.nullish(),
  stop: z.union([stop, z.array(stop).max(4)], "must be text or a list of up to 4 texts").nullish(),
  max_tokens: tokenCount,
  max_completion_tokens: tokenCount,
  temperature: z.number().min(0).max(2).nullish(),
  top_p: share,
  seed: z.int().nullish(),
  frequency_penalty: penalty,
  presence_penalty: penalty,
  reasoning_effort: z.enum(["none", "minimal", "low", "medium", "high", "xhigh", "max"]).nullish(),
  ...openSettingsSchema.shape,

  n: z.literal(1, "must be 1: make one request for each choice").nullish(),
  logprobs: z.literal(false, "is not supported").nullish(),
  top_logprobs: z.literal(0, "is not supported").nullish(),
  logit_bias: z
    .record(z.string(), z.number())
    .refine((bias) => Object.keys(bias).length === 0, "is not supported")
    .nullish(),
  modalities: z.array(z.literal("text")).nullish(),
  audio: unsupported,
  moderation: unsupported,
  web_search_options: unsupported,
  functions: z.null("is not supported: use tools").optional(),
  function_call: z.null("is not supported: use tool_choice").optional(),

  user: ignored,
  safety_identifier: ignored,
  metadata: ignored,
  store: ignored,
  service_tier: ignored,
  prediction: ignored,
  verbosity: ignored,
  prompt_cache_key: ignored,
  prompt_cache_retention: ignored,
  prompt_cache_options: ignored,
});
export type CompletionRequest = z.output<typeof completionRequestSchema>;
/** All of a request but its messages. A request for a response is put in these terms too. */
export type CallSettings = Omit<CompletionRequest, "messages"> & {
  reasoningSummary?: string | null;
  /** What errors call the messages. */
  turnsField: "messages" | "input";
};

const usageSchema = z.object({
  prompt_tokens: z.int(),
  completion_tokens: z.int(),
  total_tokens: z.int(),
  prompt_tokens_details: z.object({ cached_tokens: z.int(), cache_write_tokens: z.int() }),
  completion_tokens_details: z.object({ reasoning_tokens: z.int() }),
});
export type CompletionUsage = z.output<typeof usageSchema>;

const finishReasonSchema = z.enum(["stop", "length", "tool_calls", "content_filter"]);
export type FinishReason = z.output<typeof finishReasonSchema>;

export const citedPassageSchema = z
  .object({ source_id: z.string(), ...citationSchema.omit({ fileUrl: true }).shape })
  .describe("The passage that an assistant cites. It is not part of OpenAI's protocol.");
export const urlCitationSchema = z.object({
  start_index: z.int(),
  end_index: z.int(),
  title: z.string(),
  url: z.string(),
});

const annotationSchema = z.object({
  type: z.literal("url_citation"),
  url_citation: urlCitationSchema,
  passage: citedPassageSchema,
});
export type CompletionAnnotation = z.output<typeof annotationSchema>;

const replySchema = z.object({
  role: z.literal("assistant"),
  content: z.string().nullable(),
  refusal: z.null(),
  annotations: z.array(annotationSchema).optional(),
  reasoning_content: z.string().optional(),
  tool_calls: z.array(toolCallSchema).optional(),
});
export type Reply = z.output<typeof replySchema>;

export const completionSchema = z.object({
  id: z.string(),
  object: z.literal("chat.completion"),
  created: z.int(),
  model: z.string(),
  choices: z.array(
    z.object({ index: z.int(), message: replySchema, logprobs: z.null(), finish_reason: finishReasonSchema }),
  ),
  usage: usageSchema,
});
export type Completion = z.output<typeof completionSchema>;

export const apiModelSchema = z.object({
  id: z.string(),
  name: z.string().optional().describe("An assistant's name."),
  object: z.literal("model"),
  created: z.int(),
  owned_by: z.string(),
});
export type ApiModel = z.output<typeof apiModelSchema>;
export const apiModelListSchema = z.object({ object: z.literal("list"), data: z.array(apiModelSchema) });
