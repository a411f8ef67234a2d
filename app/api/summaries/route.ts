import { defineRoute } from "@/lib/http/define-route";
import { writeSummary } from "@/lib/summaries/manage-summaries";
import { writtenSummarySchema } from "@/lib/summaries/schema";

export const POST = defineRoute(
  { access: "member", feature: "summaries", body: writtenSummarySchema, maxBodyBytes: 1024 * 1024, status: 201 },
  (context, { body }) => writeSummary(context, body),
);
