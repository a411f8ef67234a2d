import { stopRun } from "@/lib/assistant/evals/manage-evals";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

export const POST = defineRoute(
  { access: "prompts", params: idParamsSchema, returns: "nothing" },
  (context, { params }) => stopRun(context, params.id),
);
