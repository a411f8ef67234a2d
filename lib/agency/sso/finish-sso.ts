import { z } from "zod";
import type { AnonymousContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { AppError, type ErrorCode } from "@/lib/core/infra/errors";
import { log } from "@/lib/core/infra/log";
import { admitPerson } from "./admit-person";
import { identifyPerson } from "./ask-provider";
import { SsoFailure } from "./failure";
import type { Person } from "./read-person";
import { originOf, toRedirectUri } from "./redirect-uris";
import type { Answer, Problem } from "./schema";
import { providerSchema } from "./stored-provider";
import { recordTest } from "./test-connection";
import { deriveVisit } from "./visit";

const FRESH_SECONDS = 10 * 60;

const flowBase = z.object({ provider: providerSchema, returnTo: z.string() });
const ownFlowSchema = flowBase.extend({
  purpose: z.enum(["link", "confirm"]),
  memberId: z.string(),
  sessionId: z.string(),
});
const flowSchema = z.union([
  flowBase.extend({ purpose: z.literal("sign_in") }),
  flowBase.extend({ purpose: z.literal("test") }),
  ownFlowSchema,
]);
type Flow = z.output<typeof flowSchema>;

const PROBLEM_BY_CODE: Partial<Record<ErrorCode, Problem>> = {
  seats_full: "seats_full",
  tenant_suspended: "suspended",
  conflict: "has_account",
  forbidden: "other_account",
  rate_limited: "busy",
  unavailable: "busy",
};

/** Any other refusal means that the session, the account or the connection has changed while the person was away. */
function nameProblem(error: unknown): Problem {
  if (error instanceof SsoFailure) return error.problem;
  if (AppError.is(error)) return PROBLEM_BY_CODE[error.code] ?? "expired";
  log().error({ err: error }, "single sign-on failed");
  return "busy";
}

/** A provider that does not say when the person signed in is taken at its word that they are signed in now. */
const isStale = ({ claims: { auth_time } }: Person): boolean =>
  typeof auth_time === "number" && auth_time < Date.now() / 1000 - FRESH_SECONDS;

async function finishOwnFlow(tenantId: string, flow: z.output<typeof ownFlowSchema>, person: Person): Promise<void> {
  if (flow.purpose === "confirm" && isStale(person)) throw new SsoFailure("not_fresh");
  const who = {
    p_tenant_id: tenantId,
    p_member_id: flow.memberId,
    p_session_id: flow.sessionId,
    p_version: flow.provider.version,
    p_subject: person.subject,
  };
  await (flow.purpose === "link"
    ? callFunction("link_own_sso", { ...who, p_email: person.email })
    : callFunction("confirm_by_sso", who));
}

/** Gives the path of the page to go on to. */
async function finishFlow(context: AnonymousContext, flow: Flow, asking: Promise<Person>): Promise<string> {
  if (flow.purpose === "test") return recordTest(context, flow.provider, asking);
  if (flow.purpose === "sign_in") await admitPerson(context, flow.provider, await asking);
  else await finishOwnFlow(context.tenant.id, flow, await asking);
  return flow.returnTo;
}

/** `subjectId` is from the address that the provider sent the browser to. Whatever happens, it gives a page of this host. */
export async function finishSso(
  context: AnonymousContext,
  subjectId: string,
  answer: Answer,
  hostname: string,
): Promise<URL> {
  const { tenant, session } = context;
  const origin = originOf(hostname);
  let flow: Flow | null = null;
  try {
    if (!session.browserKey || !answer.state) throw new SsoFailure("expired");
    const visit = deriveVisit(session.browserKey, hostname, answer.state);
    flow = flowSchema
      .nullable()
      .parse(await callFunction("take_sso_flow", { p_tenant_id: tenant.id, p_key_hash: visit.keyHash }));
    if (!flow) throw new SsoFailure("expired");
    const { provider } = flow;
    if (subjectId !== (provider.workspaceId ?? tenant.id))
      throw new SsoFailure("invalid", "The answer is another connection's.");
    const trip = { provider, visit, redirectUri: toRedirectUri(origin, subjectId) };
    return new URL(origin + (await finishFlow(context, flow, identifyPerson(tenant.id, trip, answer))));
  } catch (error) {
    const problem = nameProblem(error);
    log().info({ problem }, "single sign-on was refused");
    const back = flow && flow.returnTo !== "/" ? { back: flow.returnTo } : undefined;
    return new URL(`${origin}/sso/failed?${new URLSearchParams({ problem, ...back })}`);
  }
}
