import { defineRoute } from "@/lib/core/http/define-route";
import { getSamplingPlan } from "@/lib/summaries/summaries/choose-sampling";
import { samplingPlanSchema } from "@/lib/summaries/summaries/schema";
import { samplingQuerySchema } from "@/lib/summaries/summaries/source-schema";

export const GET = defineRoute(
  { access: "member", feature: "summaries", query: samplingQuerySchema, returns: samplingPlanSchema },
  (context, { query }) => getSamplingPlan(context, query),
);
