import { getGoldenSet, saveGoldenSet } from "@/lib/assistant/evals/manage-evals";
import { goldenSetSchema, MAX_CASES_BYTES, saveSetSchema } from "@/lib/assistant/evals/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { scopeSchema } from "@/lib/gateway/prompts/schema";

export const GET = defineRoute(
  { access: "prompts", query: scopeSchema, returns: goldenSetSchema },
  (context, { query }) => getGoldenSet(context, query),
);

export const PUT = defineRoute(
  { access: "prompts", body: saveSetSchema, maxBodyBytes: MAX_CASES_BYTES, returns: goldenSetSchema },
  (context, { body }) => saveGoldenSet(context, body),
);
