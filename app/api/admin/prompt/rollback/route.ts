import { defineRoute } from "@/lib/core/http/define-route";
import { rollBackPrompt } from "@/lib/gateway/prompts/manage-prompt";
import { livePromptSchema, rollbackSchema } from "@/lib/gateway/prompts/schema";

export const POST = defineRoute(
  { access: "prompts", body: rollbackSchema, returns: livePromptSchema },
  (context, { body }) => rollBackPrompt(context, body),
);
