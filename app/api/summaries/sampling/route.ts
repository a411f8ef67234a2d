import { defineRoute } from "@/lib/core/http/define-route";
import { getSamplingPlan } from "@/lib/summaries/summaries/choose-sampling";
import { samplingPlanSchema, samplingQuerySchema } from "@/lib/summaries/summaries/schema";

export const GET = defineRoute(
  { access: "member", feature: "summaries", query: samplingQuerySchema, returns: samplingPlanSchema },
  (context, { query }) => getSamplingPlan(context, query),
);
