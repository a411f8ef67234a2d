import { setTimeout as sleep } from "node:timers/promises";
import { phrase } from "@/lib/core/infra/phrase";
import { cleanAddress, keyOf } from "./addresses";
import { explainStatus, findRedirect, planRetry } from "./judge-answer";
import { type Answer, type Failure, requestAddress } from "./request-address";
import { parseRobots } from "./robots";
import { MAX_PAUSE_MS, MAX_REDIRECTS, PAUSE_MS, type Report, type Visit } from "./visit";

const MAX_BYTES = 20 * 2 ** 20;

/** The RFC has redirects followed even to another host. */
async function follow(url: URL, signal: AbortSignal, redirects = 0): Promise<Answer | Failure> {
  const answer = await requestAddress(url, { limitFor: () => MAX_BYTES, signal });
  const location = "status" in answer && findRedirect(answer);
  const target = location && cleanAddress(location, url.href);
  if (!target || redirects >= MAX_REDIRECTS) return answer;
  await sleep(PAUSE_MS, undefined, { signal });
  const next = await follow(target, signal, redirects + 1);
  return "status" in next || next.isOutage ? next : answer;
}

/** Learns the rules for the visit's origin. A site without the file allows everything, and one that fails to serve it nothing. */
export async function fetchRobots(visit: Visit, signal: AbortSignal): Promise<Report> {
  const { url, survey } = visit;
  const answer = await follow(new URL("/robots.txt", url), signal);
  if (!("status" in answer)) return planRetry(visit, answer) ?? { outcome: "stopped", reason: answer.reason };
  if (answer.status >= 500 || answer.status === 429) {
    const failure = explainStatus(answer);
    const reason = phrase("knowledge.errors.crawl.noRobots", { reason: failure.reason });
    return planRetry(visit, failure, answer) ?? { outcome: "stopped", reason };
  }
  const robots = parseRobots(answer.status < 300 ? answer.body : Buffer.alloc(0));
  const askedMs = Math.ceil(robots.delaySeconds * 1000);
  const note = phrase("knowledge.errors.crawl.longPause", { seconds: MAX_PAUSE_MS / 1000 });
  return {
    outcome: "surveyed",
    key: keyOf(url),
    survey: {
      robots: { ...survey.robots, [url.origin]: robots },
      pauseMs: Math.max(survey.pauseMs, Math.min(askedMs, MAX_PAUSE_MS)),
    },
    notes: askedMs > MAX_PAUSE_MS ? { delay: note } : {},
  };
}
