// What an answer that is no page means.
import { phrase } from "@/lib/core/infra/phrase";
import type { Answer, Failure } from "./request-address";
import { MAX_PAUSE_MS, type Report, SIGN_IN_WALL, type Visit } from "./visit";

const MAX_RETRIES = 2;
const MAX_RETRIES_WHEN_ASKED = 4;
const MAX_RETRY_AFTER_MINUTES = 15;

export const BOT_PROTECTION = phrase("knowledge.errors.request.botProtection");
const CHALLENGE =
  /<title>\s*(?:just a moment|attention required|checking your browser|vercel security checkpoint|ddos-guard|making sure you)|_cf_chl_opt|captcha-delivery\.com|px-captcha|incapsula incident|sgcaptcha/i;

export const isChallenge = ({ headers, body }: Answer): boolean =>
  "cf-mitigated" in headers || "x-amzn-waf-action" in headers || CHALLENGE.test(body.toString("latin1", 0, 20_000));

export const findRedirect = ({ status, headers }: Answer): string | undefined =>
  // Node reads a header as Latin-1, whereas servers write an address in UTF-8.
  [301, 302, 303, 307, 308].includes(status) && headers.location?.[0]
    ? Buffer.from(headers.location[0], "latin1").toString()
    : undefined;

export function explainStatus(answer: Answer): Failure {
  const { status } = answer;
  if (isChallenge(answer)) return { reason: BOT_PROTECTION };
  if (status === 401) return { reason: SIGN_IN_WALL };
  if (status === 403) return { reason: phrase("knowledge.errors.request.forbidden") };
  if (status === 429) return { reason: phrase("knowledge.errors.request.tooMany"), isOutage: true };
  if (status >= 500 || status === 408)
    return { reason: phrase("knowledge.errors.request.serverFailed", { status }), isOutage: true };
  return { reason: phrase("knowledge.errors.request.otherStatus", { status }) };
}

/** In milliseconds. The header holds seconds or a date. */
function readRetryAfter(answer?: Answer): number {
  const given = answer?.headers["retry-after"]?.[0]?.trim() ?? "";
  return (/^\d+$/.test(given) ? Number(given) * 1000 : Date.parse(given) - Date.now()) || 0;
}

/** Undefined if the failure is final. */
export function planRetry({ retries, survey }: Visit, { isOutage }: Failure, answer?: Answer): Report | undefined {
  if (!isOutage) return undefined;
  const asked = readRetryAfter(answer);
  if (asked > MAX_RETRY_AFTER_MINUTES * 60_000)
    return {
      outcome: "stopped",
      reason: phrase("knowledge.errors.request.stayAway", { minutes: MAX_RETRY_AFTER_MINUTES }),
    };
  const isTooFast = answer?.status === 429;
  if (retries >= (isTooFast ? MAX_RETRIES_WHEN_ASKED : MAX_RETRIES)) return undefined;
  const pauseMs = Math.min(survey.pauseMs * (isTooFast ? 2 : 1), MAX_PAUSE_MS);
  return { outcome: "retry", waitMs: Math.max(asked, pauseMs, 500 * 2 ** retries), survey: { pauseMs } };
}
