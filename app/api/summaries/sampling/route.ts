import { defineRoute } from "@/lib/http/define-route";
import { getSamplingPlan } from "@/lib/summaries/choose-sampling";
import { samplingQuerySchema } from "@/lib/summaries/schema";

export const GET = defineRoute(
  { access: "member", feature: "summaries", query: samplingQuerySchema },
  (context, { query }) => getSamplingPlan(context, query),
);
