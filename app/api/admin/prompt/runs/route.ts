import { startRun } from "@/lib/assistant/evals/manage-evals";
import { MAX_CASES_BYTES, runSchema, startRunSchema } from "@/lib/assistant/evals/schema";
import { defineRoute } from "@/lib/core/http/define-route";

export const POST = defineRoute(
  { access: "prompts", body: startRunSchema, maxBodyBytes: MAX_CASES_BYTES, status: 202, returns: runSchema },
  (context, { body }) => startRun(context, body),
);
