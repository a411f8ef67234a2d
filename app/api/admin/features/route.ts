import { defineRoute } from "@/lib/core/http/define-route";
import { switchSummaries } from "@/lib/summaries/summaries/manage-summaries";
import { featureSwitchesSchema } from "@/lib/summaries/summaries/schema";

export const PATCH = defineRoute(
  { access: "admin", body: featureSwitchesSchema, returns: featureSwitchesSchema },
  (context, { body }) => switchSummaries(context, body.summaries),
);
