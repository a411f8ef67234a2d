import { defineRoute } from "@/lib/http/define-route";
import { getLivePrompt, publishPrompt } from "@/lib/prompts/manage-prompt";
import { promptSchema } from "@/lib/prompts/schema";

export const GET = defineRoute({ access: "admin" }, getLivePrompt);

export const PUT = defineRoute({ access: "admin", body: promptSchema }, (context, { body }) =>
  publishPrompt(context, body.prompt),
);
