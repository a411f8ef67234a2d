import { defineRoute } from "@/lib/http/define-route";
import { deleteSummary, getSummary, updateSummary } from "@/lib/summaries/manage-summaries";
import { summaryChangeSchema } from "@/lib/summaries/schema";
import { idParamsSchema } from "@/lib/text/schema";

const one = { access: "member", feature: "summaries", params: idParamsSchema } as const;

export const GET = defineRoute(one, (context, { params }) => getSummary(context, params.id));

export const PATCH = defineRoute(
  { ...one, body: summaryChangeSchema, maxBodyBytes: 1024 * 1024 },
  (context, { params, body }) => updateSummary(context, params.id, body),
);

export const DELETE = defineRoute(one, (context, { params }) => deleteSummary(context, params.id));
