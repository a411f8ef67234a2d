// A test goes through the provider as a sign-in does, and stops before it would look for an account.
import { z } from "zod";
import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { createLinkToken, hashLinkToken } from "@/lib/core/infra/link-token";
import { buildOrigin } from "@/lib/core/tenants/build-origin";
import { type TenantContext, tenantSchema } from "@/lib/core/tenants/schema";
import { toStorableText } from "@/lib/core/text/schema";
import { type Claims, explainFailure } from "./failure";
import type { Person } from "./read-person";
import { type TestResult, testResultSchema } from "./schema";
import type { Provider } from "./stored-provider";

const MAX_CLAIMS = 40;

const openTestSchema = z.object({ result: testResultSchema.nullable() }).nullable();

const clip = (text: string, length: number): string => toStorableText(text.slice(0, length)).trim();

function showClaims(claims: Claims): TestResult["received"] {
  const entries = Object.entries(claims).slice(0, MAX_CLAIMS);
  return Object.fromEntries(
    entries.map(([name, value]) => [
      clip(name, 100),
      clip(typeof value === "string" ? value : JSON.stringify(value), 300),
    ]),
  );
}

/** It leads to the client's own site if there is one, and can be given to someone who has no account. */
export async function createTestLink(context: MemberContext, id: string): Promise<{ url: string }> {
  const { token, hash } = createLinkToken();
  const site = await callFunction("create_sso_test", { ...asActor(context), p_id: id, p_token_hash: hash });
  return { url: `${buildOrigin(tenantSchema.parse(site))}/sso/test/${token}` };
}

export async function findTest({ tenant }: TenantContext, token: string): Promise<z.output<typeof openTestSchema>> {
  return openTestSchema.parse(
    await callFunction("find_sso_test", { p_tenant_id: tenant.id, p_token_hash: hashLinkToken(token) }),
  );
}

/** Gives the path of the page that shows the tester their result. */
export async function recordTest(
  { tenant }: TenantContext,
  { version }: Provider,
  asking: Promise<Person>,
): Promise<string> {
  const result = await asking.then(
    ({ email, claims }) => ({ email, received: showClaims(claims) }),
    (error: unknown) => {
      const { problem, message, claims } = explainFailure(error);
      return { problem, detail: clip(message, 600), received: showClaims(claims) };
    },
  );
  const { token, hash } = createLinkToken();
  await callFunction("record_sso_test", {
    p_tenant_id: tenant.id,
    p_version: version,
    p_result: result,
    p_result_hash: hash,
  });
  return `/sso/test/${token}`;
}
