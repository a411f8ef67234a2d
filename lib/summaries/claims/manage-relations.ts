import { z } from "zod";
import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { type ClaimRelation, type ClaimRelations, type NewRelation, relationSchema } from "./schema";

export async function listRelations(context: MemberContext, claimId: string): Promise<ClaimRelations> {
  const all = z
    .array(relationSchema)
    .parse(await callFunction("list_claim_relations", { ...asActor(context), p_claim_id: claimId }));
  return {
    outgoing: all.filter(({ sourceClaimId }) => sourceClaimId === claimId),
    incoming: all.filter(({ targetClaimId }) => targetClaimId === claimId),
  };
}

export async function createRelation(
  context: MemberContext,
  claimId: string,
  relation: NewRelation,
): Promise<ClaimRelation> {
  return relationSchema.parse(
    await callFunction("create_claim_relation", { ...asActor(context), p_claim_id: claimId, p_relation: relation }),
  );
}

export async function deleteRelation(context: MemberContext, id: string): Promise<{ message: string }> {
  await callFunction("delete_claim_relation", { ...asActor(context), p_id: id });
  return { message: "Claim relation deleted successfully" };
}
