import { getRun } from "@/lib/assistant/evals/manage-evals";
import { runSchema } from "@/lib/assistant/evals/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

export const GET = defineRoute(
  { access: "prompts", params: idParamsSchema, returns: runSchema },
  (context, { params }) => getRun(context, params.id),
);
