import { defineRoute } from "@/lib/http/define-route";
import { createSummary } from "@/lib/summaries/create-summary";
import { listSummaries } from "@/lib/summaries/manage-summaries";
import { newSummarySchema, summaryQuerySchema, summarySchema } from "@/lib/summaries/schema";

const all = { access: "member", feature: "summaries" } as const;

export const GET = defineRoute({ ...all, query: summaryQuerySchema }, (context, { query }) =>
  listSummaries(context, query),
);

export const POST = defineRoute(
  { ...all, body: newSummarySchema, maxBodyBytes: 16 * 1024 * 1024, status: 201, returns: summarySchema },
  (context, { body }) => createSummary(context, body),
);
