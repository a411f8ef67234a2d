import { respondWithResponse } from "@/lib/assistant/openai-api/responses/respond-with-response";
import { responseRequestSchema, responseSchema } from "@/lib/assistant/openai-api/responses/schema";
import { defineRoute } from "@/lib/core/http/define-route";

export const POST = defineRoute(
  {
    access: "api",
    body: responseRequestSchema,
    returns: {
      "application/json": responseSchema,
      "text/event-stream": "With stream: true, OpenAI's events from response.created to response.completed.",
    },
    maxBodyBytes: 20 * 1024 * 1024,
  },
  (context, { body, ...caller }) => respondWithResponse(context, body, caller),
);
