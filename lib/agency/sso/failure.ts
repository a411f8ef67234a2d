import { AuthorizationResponseError, ResponseBodyError, WWWAuthenticateChallengeError } from "openid-client";
import { AppError } from "@/lib/core/infra/errors";
import { isNested } from "@/lib/core/text/schema";
import type { Problem } from "./schema";

export type Claims = Record<string, unknown>;

/** Its message is the technical cause, in English, which only a test shows. */
export class SsoFailure extends Error {
  readonly problem: Problem;
  readonly claims: Claims;

  constructor(problem: Problem, detail: string = problem, claims: Claims = {}) {
    super(detail);
    this.problem = problem;
    this.claims = claims;
  }
}

/** Whether the provider did not accept the client's ID and secret, or the way in which they were sent. */
export function isClientRefused(error: unknown): boolean {
  if (error instanceof WWWAuthenticateChallengeError) return true;
  return (
    error instanceof ResponseBodyError && (error.status === 401 || /^(invalid|unauthorized)_client$/.test(error.error))
  );
}

const listCauses = (error: unknown): unknown[] =>
  error instanceof Error ? [error, ...listCauses(error.cause)] : [error];

/** A token endpoint's own words may quote the secret, so only its codes are kept. */
function listCodes(error: unknown): string {
  if (!(error instanceof ResponseBodyError)) return "";
  const codes = [/^[a-z]+_[a-z_]{1,30}$/.exec(error.error), /AADSTS\d{1,9}/.exec(String(error.error_description))];
  return codes.map((code) => (code ? ` ${code[0]}` : "")).join("");
}

const CLAIM_CHECKS: Record<string, string> = {
  iss: "The ID token's iss is not this connection's issuer.",
  aud: "The ID token's aud is not this connection's client ID.",
  nonce: "The ID token's nonce is not the one that was sent.",
  exp: "The ID token has expired. Check the provider's clock.",
};

/** For whatever an exchange with a provider threw. */
export function explainFailure(error: unknown): SsoFailure {
  if (error instanceof SsoFailure) return error;
  if (error instanceof AuthorizationResponseError) {
    const detail = `The provider answered ${error.error}. ${error.error_description ?? ""}`;
    if (/^(server_error|temporarily_unavailable)$/.test(error.error)) return new SsoFailure("unreachable", detail);
    return new SsoFailure(/^access_denied$|_required$/.test(error.error) ? "denied" : "misconfigured", detail);
  }
  if (isClientRefused(error))
    return new SsoFailure("misconfigured", `The provider refused the client ID or secret.${listCodes(error)}`);
  if (error instanceof ResponseBodyError)
    return new SsoFailure("invalid", `The provider gave no tokens for its code.${listCodes(error)}`);

  const causes = listCauses(error);
  const outage = causes.find((cause) => AppError.is(cause));
  if (outage) return new SsoFailure(outage.code === "conflict" ? "misconfigured" : "unreachable", outage.message);
  const root = causes.at(-1);
  if (root instanceof Response)
    return new SsoFailure(
      "unreachable",
      `The provider answered with status ${root.status}, and not as OpenID Connect asks.`,
    );
  const { claim, claims } = isNested(root) ? root : ({} as Claims);
  // The library's own messages are fixed. Those of a JSON parser quote what it read.
  const check = causes.findLast((cause) => cause instanceof Error && "code" in cause) as Error | undefined;
  const detail = CLAIM_CHECKS[String(claim)] ?? `The provider's answer failed a check: ${check?.message ?? "unknown"}.`;
  return new SsoFailure("invalid", detail, isNested(claims) ? claims : {});
}
