import { z } from "zod";
import type { AnonymousContext } from "@/lib/core/auth/context";
import { asSession, requireIdentity } from "@/lib/core/auth/load-member";
import { createAccountWithoutPassword } from "@/lib/core/auth/manage-account";
import { issueTokens, openSession } from "@/lib/core/auth/open-session";
import { endSession } from "@/lib/core/auth/sign-out";
import { callFunction } from "@/lib/core/infra/database";
import { SsoFailure } from "./failure";
import type { Person } from "./read-person";
import { problemSchema } from "./schema";
import type { Provider } from "./stored-provider";

const accountSchema = z.object({ memberId: z.string().nullable(), problem: problemSchema.nullable() });

/** Signs in the member whom this subject is linked to, or a newcomer. An address alone never opens an account. */
export async function admitPerson(context: AnonymousContext, { version }: Provider, person: Person): Promise<void> {
  const { tenant, clientAddress } = context;
  const who = { p_tenant_id: tenant.id, p_version: version, p_subject: person.subject };
  const { memberId, problem } = accountSchema.parse(
    await callFunction("find_sso_account", { ...who, p_email: person.email }),
  );
  if (problem) throw new SsoFailure(problem);

  const join = (id: string): Promise<unknown> =>
    callFunction("join_by_sso", { ...who, p_member_id: id, p_email: person.email, p_name: person.name });
  const tokens = await (memberId
    ? issueTokens({ memberId, clientAddress })
    : createAccountWithoutPassword(context, join));
  try {
    const identity = await requireIdentity(tokens.access_token);
    await callFunction("record_sso_session", { ...who, ...asSession({ tenant, identity }) });
    await openSession(context, tokens);
  } catch (refusal) {
    await endSession(tokens.access_token);
    throw refusal;
  }
}
