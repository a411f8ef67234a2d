import { defineClaimsRoute } from "@/lib/summaries/claims/define-claims-route";
import { extractionStatusSchema } from "@/lib/summaries/claims/schema";
import { getExtraction } from "@/lib/summaries/claims/track-extraction";

export const GET = defineClaimsRoute({ rate: null, returns: extractionStatusSchema }, (context, { params }) =>
  getExtraction(context, { jobId: params.id }),
);
