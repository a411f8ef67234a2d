import * as z from "zod";
import {
  citedPassageSchema,
  completionRequestSchema,
  detail,
  functionSchema,
  ignored,
  jsonFormatSchema,
  NOTHING_STORED,
  name,
  openSettingsSchema,
  refusalPart,
  unsupported,
  urlCitationSchema,
} from "../schema";

const asInChat = completionRequestSchema.shape;

const needsState = (advice: string): z.ZodOptional<z.ZodNull> => z.null(`${NOTHING_STORED}. ${advice}`).optional();
const SEND_HISTORY = "Send the whole conversation in input";

const textPart = z.object({ type: z.enum(["input_text", "output_text"]), text: z.string() });
const imagePart = z.object({
  type: z.literal("input_image"),
  image_url: z.string(`is required: file_id ${NOTHING_STORED}`),
  detail,
});
const filePart = z.object({
  type: z.literal("input_file"),
  file_data: z.string().optional(),
  filename: z.string().max(300).nullish(),
});
const partSchema = z.discriminatedUnion(
  "type",
  [textPart, refusalPart, imagePart, filePart],
  "must be input_text, output_text, input_image or input_file",
);
export type InputPart = z.output<typeof partSchema>;

/** Takes text for a list of one thing. A plain union would hide which item of a list is at fault. */
const orText = <Item extends z.ZodType>(list: z.ZodArray<Item>, wrap: (text: string) => z.input<Item>) =>
  z.preprocess((value) => (typeof value === "string" ? [wrap(value)] : value), list).describe("Or plain text.");
const content = orText(z.array(partSchema), (text) => ({ type: "input_text" as const, text }));

// Not strict: clients play items back with whatever their SDK added to them.
const itemSchema = z.discriminatedUnion(
  "type",
  [
    z.object({
      type: z.literal("message").optional(),
      role: z.enum(["system", "developer", "user", "assistant"]),
      content,
    }),
    z.object({ type: z.literal("function_call"), call_id: z.string().min(1), name, arguments: z.string() }),
    z.object({ type: z.literal("function_call_output"), call_id: z.string(), output: content }),
    z.object({ type: z.literal("reasoning"), id: z.string().nullish() }),
    z.object({ type: z.literal("item_reference"), id: z.string() }),
  ],
  "must be message, function_call, function_call_output or reasoning",
);
export type InputItem = z.output<typeof itemSchema>;

const toolSchema = z.discriminatedUnion(
  "type",
  [functionSchema.extend({ type: z.literal("function") })],
  "must be function: no tool is built in here",
);
const toolChoiceSchema = z.union(
  [z.enum(["auto", "none", "required"]), z.object({ type: z.literal("function"), name })],
  "must be auto, none, required or a named function",
);
const formatSchema = z.discriminatedUnion(
  "type",
  [z.object({ type: z.enum(["text", "json_object"]) }), jsonFormatSchema.extend({ type: z.literal("json_schema") })],
  "must be text, json_object or json_schema",
);

// Strict, as a request for a chat completion is.
export const responseRequestSchema = z.strictObject({
  model: asInChat.model,
  input: orText(z.array(itemSchema).max(5000), (text) => ({ role: "user" as const, content: text })).nullish(),
  instructions: z.string().nullish(),
  stream: asInChat.stream,
  tools: z.array(toolSchema).max(128).nullish(),
  tool_choice: toolChoiceSchema.nullish(),
  parallel_tool_calls: asInChat.parallel_tool_calls,
  text: z.object({ format: formatSchema.nullish() }).nullish(),
  reasoning: z
    .object({ effort: asInChat.reasoning_effort, summary: z.enum(["auto", "concise", "detailed"]).nullish() })
    .nullish(),
  max_output_tokens: asInChat.max_tokens,
  temperature: asInChat.temperature,
  top_p: asInChat.top_p,
  ...openSettingsSchema.shape,
  store: z.boolean().nullish().describe("Nothing is stored, whatever it says."),

  previous_response_id: needsState(SEND_HISTORY),
  conversation: needsState(SEND_HISTORY),
  prompt: needsState("Send its text in instructions"),
  background: z.literal(false, `${NOTHING_STORED}. Use stream for a long call`).nullish(),
  top_logprobs: asInChat.top_logprobs,
  context_management: unsupported,
  moderation: unsupported,

  include: ignored,
  truncation: ignored,
  max_tool_calls: ignored,
  stream_options: ignored,
  user: ignored,
  safety_identifier: ignored,
  metadata: ignored,
  client_metadata: ignored,
  service_tier: ignored,
  prompt_cache_key: ignored,
  prompt_cache_retention: ignored,
  prompt_cache_options: ignored,
});
export type ResponseRequest = z.output<typeof responseRequestSchema>;

const none = z.array(z.object({})).max(0);
const asSent = z.unknown().meta({ type: "object", description: "As it was sent." });
const itemStatus = z.enum(["in_progress", "completed", "incomplete"]);
const annotationSchema = z.discriminatedUnion("type", [
  z.object({ type: z.literal("url_citation"), ...urlCitationSchema.shape, passage: citedPassageSchema }),
  z.object({
    type: z.literal("file_citation"),
    index: z.int(),
    filename: z.string(),
    file_id: z.string(),
    passage: citedPassageSchema,
  }),
]);
export type ResponseAnnotation = z.output<typeof annotationSchema>;

const outputItemSchema = z.discriminatedUnion("type", [
  z.object({
    type: z.literal("message"),
    id: z.string(),
    status: itemStatus,
    role: z.literal("assistant"),
    content: z.array(
      z.object({
        type: z.literal("output_text"),
        text: z.string(),
        annotations: z.array(annotationSchema),
        logprobs: none,
      }),
    ),
  }),
  z.object({
    type: z.literal("reasoning"),
    id: z.string(),
    summary: z.array(z.object({ type: z.literal("summary_text"), text: z.string() })),
  }),
  z.object({
    type: z.literal("function_call"),
    id: z.string(),
    status: itemStatus,
    call_id: z.string(),
    name: z.string(),
    arguments: z.string(),
  }),
]);
export type OutputItem = z.output<typeof outputItemSchema>;

export const responseSchema = z.object({
  id: z.string(),
  object: z.literal("response"),
  created_at: z.int(),
  model: z.string(),
  status: z.enum([...itemStatus.options, "failed"]),
  error: z.object({ code: z.string(), message: z.string() }).nullable(),
  incomplete_details: z.object({ reason: z.enum(["max_output_tokens", "content_filter"]) }).nullable(),
  output: z.array(outputItemSchema),
  usage: z
    .object({
      input_tokens: z.int(),
      input_tokens_details: z.object({ cached_tokens: z.int(), cache_write_tokens: z.int() }),
      output_tokens: z.int(),
      output_tokens_details: z.object({ reasoning_tokens: z.int() }),
      total_tokens: z.int(),
    })
    .nullable(),

  store: z.literal(false),
  previous_response_id: z.null(),
  metadata: asSent,
  instructions: z.string().nullable(),
  tools: z.array(asSent),
  tool_choice: toolChoiceSchema,
  parallel_tool_calls: z.boolean(),
  text: z.object({ format: asSent }),
  max_output_tokens: z.int().nullable(),
  temperature: z.number().nullable(),
  top_p: z.number().nullable(),
});
export type ApiResponse = z.output<typeof responseSchema>;
