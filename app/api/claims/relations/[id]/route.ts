import { defineClaimsRoute } from "@/lib/claims/define-claims-route";
import { deleteRelation } from "@/lib/claims/manage-relations";
import { deletionSchema } from "@/lib/claims/schema";

export const DELETE = defineClaimsRoute({ rate: "relation", returns: deletionSchema }, (context, { params }) =>
  deleteRelation(context, params.id),
);
