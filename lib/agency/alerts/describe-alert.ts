import { formatCount, formatUsd } from "@/lib/gateway/reports/schema";
import type { AlertFacts, AlertWording } from "./schema";

const USAGE = { label: "Open Usage", href: "/settings/usage" };
const BUDGETS = { label: "Open Budgets", href: "/settings/budgets" };
const PROVIDERS = { label: "Open Providers", href: "/settings/providers" };
const KEY_TROUBLE = {
  invalid: "Its provider rejects it. Replace it with a new key.",
  no_credit: "Its account has no credit left. Add credit at the provider, then test the key.",
  unreadable: "It can no longer be decrypted. Enter it again.",
};

function describeLimit({
  limit,
  name,
  percent,
  unit,
  amount,
  spent,
}: Extract<AlertFacts, { kind: "limit" }>): AlertWording {
  const raise = "Calls that do not fit are refused until it is raised or the month ends.";
  const { subject, advice, link } = {
    tenant: { subject: "The site's monthly budget", advice: raise, link: BUDGETS },
    workspace: { subject: `The monthly budget of "${name}"`, advice: raise, link: BUDGETS },
    member: { subject: "Your monthly budget", advice: `${raise} An administrator can raise it.`, link: USAGE },
    default: {
      subject: `The monthly budget of a member of "${name}"`,
      advice: "Usage shows whose. Raise the budget that each member has, or give them one of their own.",
      link: BUDGETS,
    },
    cap: { subject: "The plan's monthly token cap", advice: "A larger plan raises it.", link: BUDGETS },
    allowance: {
      subject: "This month's included usage",
      advice:
        "Beyond it, calls are billed as overage if your plan has that, and refused if not. Calls on your own keys do not count.",
      link: PROVIDERS,
    },
  }[limit];
  const figures =
    unit === "usd"
      ? `${formatUsd(spent)} of ${formatUsd(amount)}`
      : `${formatCount(spent)} of ${formatCount(amount)} tokens`;
  const state = percent === 100 && spent < amount ? ", and the rest was too little for a request" : "";
  return {
    title: `${subject} ${percent === 100 ? "is used up" : `has reached ${percent}%`}`,
    text: unit ? `${figures} spent${state}. ${advice}` : advice,
    link,
  };
}

/** The same words serve the screen and the mail. */
export function describeAlert(facts: AlertFacts): AlertWording {
  if (facts.kind === "limit") return describeLimit(facts);
  if (facts.kind === "key")
    return { title: `The key "${facts.name}" has stopped working`, text: KEY_TROUBLE[facts.status], link: PROVIDERS };
  return {
    title: `Usage is ${formatCount(Math.floor(facts.tokens / facts.usual))} times the usual`,
    text: `${formatCount(facts.tokens)} tokens were used on ${facts.day} (UTC), against ${formatCount(facts.usual)} on a usual day. See who used them, and set a budget if this was not meant.`,
    link: { ...USAGE, href: `${USAGE.href}?month=${facts.day.slice(0, 7)}` },
  };
}
