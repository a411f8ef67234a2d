import { z } from "zod";
import { callFunction } from "@/lib/core/infra/database";
import { AppError } from "@/lib/core/infra/errors";
import { phrase } from "@/lib/core/infra/phrase";
import { openSecret, type SecretUse, sealedSecretSchema } from "@/lib/gateway/keys/seal-secret";

const factorSchema = z.object({ id: z.string(), sealed: sealedSecretSchema.nullable() });
export type Factor = z.output<typeof factorSchema>;

/** The envelope is bound to its member, so that one who can write to the database cannot give their own to another. */
export const describeUse = (tenantId: string, memberId: string): SecretUse => ({
  tenantId,
  purpose: "second-factor",
  address: memberId,
});

export async function findFactor(
  tenantId: string,
  memberId: string,
  state: "in use" | "being set up",
): Promise<Factor | null> {
  const args = { p_tenant_id: tenantId, p_member_id: memberId, p_is_confirmed: state === "in use" };
  return factorSchema.nullable().parse(await callFunction("find_second_factor", args));
}

export async function openFactor({ sealed }: Factor, use: SecretUse): Promise<string> {
  const unreadable = new AppError("conflict", phrase("auth.errors.factorUnreadable"));
  if (!sealed) throw unreadable;
  return openSecret(sealed, use).catch((error: unknown) => {
    throw AppError.is(error, "conflict") ? unreadable : error;
  });
}
