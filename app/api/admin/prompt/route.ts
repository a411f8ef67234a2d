import { defineRoute } from "@/lib/core/http/define-route";
import { getLivePrompt, publishPrompt } from "@/lib/gateway/prompts/manage-prompt";
import { livePromptSchema, publishSchema, scopeSchema } from "@/lib/gateway/prompts/schema";

export const GET = defineRoute(
  { access: "prompts", query: scopeSchema, returns: livePromptSchema },
  (context, { query }) => getLivePrompt(context, query),
);

export const PUT = defineRoute(
  { access: "prompts", body: publishSchema, returns: livePromptSchema },
  (context, { body }) => publishPrompt(context, body),
);
