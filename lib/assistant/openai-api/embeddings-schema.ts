import * as z from "zod";
import { ignored } from "./schema";

const MAX_INPUTS = 2048;

const text = z.string().min(1);
const tokens = z
  .array(z.number())
  .min(1)
  .refine((list) => list.every((token) => Number.isInteger(token) && token >= 0));

export const embeddingsRequestSchema = z.strictObject({
  model: z
    .string()
    .min(1)
    .max(300)
    .describe("Such as openai/text-embedding-3-small, or a name that only one model has."),
  input: z.union(
    [text, z.array(text).min(1).max(MAX_INPUTS), tokens, z.array(tokens).min(1).max(MAX_INPUTS)],
    `must be text, or a list of 1 to ${MAX_INPUTS} texts, none of them empty`,
  ),
  dimensions: z.int().min(1).max(16_384).nullish(),
  encoding_format: z.enum(["float", "base64"]).nullish(),
  input_type: z
    .enum(["search_document", "search_query"])
    .nullish()
    .describe("For Cohere's models, which tell the two apart."),
  user: ignored,
});
export type EmbeddingsRequest = z.output<typeof embeddingsRequestSchema>;

export const embeddingsSchema = z.object({
  object: z.literal("list"),
  model: z.string(),
  data: z.array(
    z.object({
      object: z.literal("embedding"),
      index: z.int(),
      embedding: z.union([z.array(z.number()), z.string().describe("Little-endian 32-bit floats, in base64.")]),
    }),
  ),
  usage: z.object({ prompt_tokens: z.int(), total_tokens: z.int() }),
});
export type Embeddings = z.output<typeof embeddingsSchema>;
