import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";
import { deleteSummary, getSummary, updateSummary } from "@/lib/summaries/summaries/manage-summaries";
import { summaryChangeSchema, summarySchema } from "@/lib/summaries/summaries/schema";

const one = { access: "member", feature: "summaries", params: idParamsSchema } as const;

export const GET = defineRoute({ ...one, returns: summarySchema }, (context, { params }) =>
  getSummary(context, params.id),
);

export const PATCH = defineRoute(
  { ...one, body: summaryChangeSchema, maxBodyBytes: 1024 * 1024, returns: summarySchema },
  (context, { params, body }) => updateSummary(context, params.id, body),
);

export const DELETE = defineRoute({ ...one, returns: "nothing" }, (context, { params }) =>
  deleteSummary(context, params.id),
);
