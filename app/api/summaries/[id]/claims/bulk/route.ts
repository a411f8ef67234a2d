import { defineClaimsRoute } from "@/lib/summaries/claims/define-claims-route";
import { createClaims } from "@/lib/summaries/claims/manage-claims";
import { bulkClaimsSchema, createdClaimsSchema } from "@/lib/summaries/claims/schema";

export const POST = defineClaimsRoute(
  { rate: "claim", body: bulkClaimsSchema, maxBodyBytes: 1024 * 1024, status: 201, returns: createdClaimsSchema },
  (context, { params, body }) => createClaims(context, params.id, body.claims),
);
