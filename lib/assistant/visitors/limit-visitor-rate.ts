// Anyone can become any number of visitors, so each limit on a visitor has a wider one on their address. Neither bounds
// what a crowd of addresses can spend. The widget's daily budget does that.
import ipaddr from "ipaddr.js";
import type { VisitorContext } from "@/lib/core/auth/context";
import { type Phrase, phrase } from "@/lib/core/infra/phrase";
import { takeTokens } from "@/lib/core/infra/rate-limit";
import { tenantKey } from "@/lib/core/infra/tenant-key";

type Rate = [who: "visitor" | "address", capacity: number, seconds: number];

const [MINUTE, HOUR, DAY] = [60, 3600, 86_400];

const LIMITS = {
  message: {
    refusal: phrase("replies.errors.tooFast"),
    rates: [
      ["visitor", 10, MINUTE],
      ["visitor", 100, DAY],
      ["address", 30, MINUTE],
      ["address", 300, DAY],
    ],
  },
  form: {
    refusal: phrase("visitors.errors.formTooOften"),
    rates: [
      ["visitor", 10, HOUR],
      ["address", 30, HOUR],
    ],
  },
  read: {
    refusal: phrase("errors.codes.rate_limited"),
    rates: [
      ["visitor", 120, MINUTE],
      ["address", 1200, MINUTE],
    ],
  },
} satisfies Record<string, { refusal: Phrase; rates: Rate[] }>;

/** One subscriber has a whole /64 of IPv6 addresses. */
export function groupAddress(address: string): string {
  if (!ipaddr.isValid(address)) return address;
  const parsed = ipaddr.process(address);
  return parsed instanceof ipaddr.IPv6 ? parsed.parts.slice(0, 4).join("-") : parsed.toString();
}

export function limitVisitorRate(
  { tenant, visitor, clientAddress }: VisitorContext,
  kind: keyof typeof LIMITS,
): Promise<void> {
  const subjects = { visitor: visitor.id, address: groupAddress(clientAddress) };
  const { refusal, rates } = LIMITS[kind];
  const limits = rates.map(([who, capacity, seconds]) => ({
    key: tenantKey(tenant.id, "widget", visitor.widgetId, kind, subjects[who], String(seconds)),
    capacity,
    seconds,
  }));
  return takeTokens(limits, refusal);
}
