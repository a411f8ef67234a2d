import { createUIMessageStreamResponse } from "ai";
import { trialSchema } from "@/lib/assistant/evals/schema";
import { tryDraft } from "@/lib/assistant/evals/try-draft";
import { defineRoute } from "@/lib/core/http/define-route";

export const POST = defineRoute(
  {
    access: "prompts",
    body: trialSchema,
    maxBodyBytes: 2 * 1024 * 1024,
    returns: { "text/event-stream": "The AI SDK's UI message stream." },
  },
  async (context, { body }) =>
    createUIMessageStreamResponse({
      stream: await tryDraft(context, body),
      headers: { "cache-control": "no-store, no-transform" },
    }),
);
