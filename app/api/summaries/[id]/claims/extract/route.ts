import { defineClaimsRoute } from "@/lib/summaries/claims/define-claims-route";
import {
  extractionOptionsSchema,
  latestExtractionSchema,
  startedExtractionSchema,
} from "@/lib/summaries/claims/schema";
import { getExtraction, startExtraction } from "@/lib/summaries/claims/track-extraction";

export const GET = defineClaimsRoute({ rate: null, returns: latestExtractionSchema }, async (context, { params }) => ({
  job: await getExtraction(context, { summaryId: params.id }),
}));

export const POST = defineClaimsRoute(
  { rate: "extraction", body: extractionOptionsSchema, status: 202, returns: startedExtractionSchema },
  (context, { params, body }) => startExtraction(context, params.id, body),
);
