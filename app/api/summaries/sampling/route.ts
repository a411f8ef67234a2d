import { defineRoute } from "@/lib/core/http/define-route";
import { getSamplingPlan } from "@/lib/summaries/summaries/choose-sampling";
import { samplingQuerySchema } from "@/lib/summaries/summaries/schema";

export const GET = defineRoute(
  { access: "member", feature: "summaries", query: samplingQuerySchema },
  (context, { query }) => getSamplingPlan(context, query),
);
