import { defineClaimsRoute } from "@/lib/summaries/claims/define-claims-route";
import { createRelation, listRelations } from "@/lib/summaries/claims/manage-relations";
import { newRelationSchema, relationSchema, relationsSchema } from "@/lib/summaries/claims/schema";

export const GET = defineClaimsRoute({ rate: "relation", returns: relationsSchema }, (context, { params }) =>
  listRelations(context, params.id),
);

export const POST = defineClaimsRoute(
  { rate: "relation", body: newRelationSchema, status: 201, returns: relationSchema },
  (context, { params, body }) => createRelation(context, params.id, body),
);
