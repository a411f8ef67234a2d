import { defineRoute } from "@/lib/http/define-route";
import { rollBackPrompt } from "@/lib/prompts/manage-prompt";
import { rollbackSchema } from "@/lib/prompts/schema";

export const POST = defineRoute({ access: "admin", body: rollbackSchema }, (context, { body }) =>
  rollBackPrompt(context, body),
);
