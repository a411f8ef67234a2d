import { defineClaimsRoute } from "@/lib/claims/define-claims-route";
import { deleteRelation } from "@/lib/claims/manage-relations";

export const DELETE = defineClaimsRoute({ rate: "relation" }, (context, { params }) =>
  deleteRelation(context, params.id),
);
