import { defineClaimsRoute } from "@/lib/summaries/claims/define-claims-route";
import { deleteRelation } from "@/lib/summaries/claims/manage-relations";
import { deletionSchema } from "@/lib/summaries/claims/schema";

export const DELETE = defineClaimsRoute({ rate: "relation", returns: deletionSchema }, (context, { params }) =>
  deleteRelation(context, params.id),
);
