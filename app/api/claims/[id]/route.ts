import { defineClaimsRoute } from "@/lib/summaries/claims/define-claims-route";
import { deleteClaim, getClaim, updateClaim } from "@/lib/summaries/claims/manage-claims";
import { claimChangeSchema, claimSchema, deletionSchema } from "@/lib/summaries/claims/schema";

export const GET = defineClaimsRoute({ rate: "claim", returns: claimSchema }, (context, { params }) =>
  getClaim(context, params.id),
);

export const PUT = defineClaimsRoute(
  { rate: "claim", body: claimChangeSchema, returns: claimSchema },
  (context, { params, body }) => updateClaim(context, params.id, body),
);

export const DELETE = defineClaimsRoute({ rate: "claim", returns: deletionSchema }, (context, { params }) =>
  deleteClaim(context, params.id),
);
