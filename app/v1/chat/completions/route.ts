import { defineRoute } from "@/lib/http/define-route";
import { respondWithCompletion } from "@/lib/openai-api/respond-with-completion";
import { completionRequestSchema, completionSchema } from "@/lib/openai-api/schema";

export const POST = defineRoute(
  {
    access: "api",
    summary: "Create a chat completion",
    body: completionRequestSchema,
    returns: completionSchema,
    maxBodyBytes: 20 * 1024 * 1024,
  },
  (context, { body, signal }) => respondWithCompletion(context, body, signal),
);
