import { defineClaimsRoute } from "@/lib/claims/define-claims-route";
import { getExtraction } from "@/lib/claims/track-extraction";

export const GET = defineClaimsRoute({ rate: null }, (context, { params }) =>
  getExtraction(context, { jobId: params.id }),
);
