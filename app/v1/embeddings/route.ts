import { embeddingsRequestSchema, embeddingsSchema } from "@/lib/assistant/openai-api/embeddings-schema";
import { respondWithEmbeddings } from "@/lib/assistant/openai-api/respond-with-embeddings";
import { defineRoute } from "@/lib/core/http/define-route";

export const POST = defineRoute(
  {
    access: "api",
    body: embeddingsRequestSchema,
    returns: { "application/json": embeddingsSchema },
    maxBodyBytes: 4 * 1024 * 1024,
  },
  (context, { body, signal }) => respondWithEmbeddings(context, body, signal),
);
