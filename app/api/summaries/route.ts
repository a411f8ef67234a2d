import { defineRoute } from "@/lib/core/http/define-route";
import { createSummary } from "@/lib/summaries/summaries/create-summary";
import { listSummaries } from "@/lib/summaries/summaries/manage-summaries";
import { summaryPageSchema, summaryQuerySchema, summarySchema } from "@/lib/summaries/summaries/schema";
import { newSummarySchema } from "@/lib/summaries/summaries/source-schema";

const all = { access: "member", feature: "summaries" } as const;

export const GET = defineRoute(
  { ...all, query: summaryQuerySchema, returns: summaryPageSchema },
  (context, { query }) => listSummaries(context, query),
);

export const POST = defineRoute(
  { ...all, body: newSummarySchema, maxBodyBytes: 16 * 1024 * 1024, status: 201, returns: summarySchema },
  (context, { body }) => createSummary(context, body),
);
