import { z } from "zod";
import { defineRoute } from "@/lib/core/http/define-route";
import { switchSummaries } from "@/lib/summaries/summaries/manage-summaries";

export const PATCH = defineRoute(
  { access: "admin", body: z.strictObject({ summaries: z.boolean() }) },
  (context, { body }) => switchSummaries(context, body.summaries),
);
