import { respondWithCompletion } from "@/lib/assistant/openai-api/respond-with-completion";
import { completionRequestSchema, completionSchema } from "@/lib/assistant/openai-api/schema";
import { defineRoute } from "@/lib/core/http/define-route";

export const POST = defineRoute(
  {
    access: "api",
    body: completionRequestSchema,
    returns: {
      "application/json": completionSchema,
      "text/event-stream": "With stream: true, chat.completion.chunk objects and then [DONE].",
    },
    maxBodyBytes: 20 * 1024 * 1024,
  },
  (context, { body, signal }) => respondWithCompletion(context, body, signal),
);
