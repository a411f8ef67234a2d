import { defineClaimsRoute } from "@/lib/claims/define-claims-route";
import { extractionStatusSchema } from "@/lib/claims/schema";
import { getExtraction } from "@/lib/claims/track-extraction";

export const GET = defineClaimsRoute({ rate: null, returns: extractionStatusSchema }, (context, { params }) =>
  getExtraction(context, { jobId: params.id }),
);
