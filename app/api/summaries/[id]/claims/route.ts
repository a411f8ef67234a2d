import { defineClaimsRoute } from "@/lib/summaries/claims/define-claims-route";
import { createClaim, deleteSummaryClaims, listClaims } from "@/lib/summaries/claims/manage-claims";
import { claimQuerySchema, claimSchema, deletionSchema, newClaimSchema } from "@/lib/summaries/claims/schema";

export const GET = defineClaimsRoute(
  { rate: "claim", query: claimQuerySchema, returns: claimSchema.array() },
  (context, { params, query }) => listClaims(context, params.id, query),
);

export const POST = defineClaimsRoute(
  { rate: "claim", body: newClaimSchema, status: 201, returns: claimSchema },
  (context, { params, body }) => createClaim(context, params.id, body),
);

export const DELETE = defineClaimsRoute({ rate: "claim", returns: deletionSchema }, (context, { params }) =>
  deleteSummaryClaims(context, params.id),
);
