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

const WIDGET_TROUBLE = {
  provider: "No model answered. Its provider may be down, or its key may have stopped working.",
  key: "There is no provider key for its model.",
  model: "Its assistant has no model, and there is no default model. Choose one.",
  price: "A budget is in money, and its model has no known price. Set one in Settings → Prices.",
  limit: "A monthly budget or a limit of the plan has refused it.",
  assistant: "Its assistant has been deleted. Choose another.",
};

function describeSpent(
  { unit, amount, spent }: { unit: string; amount: number; spent: number },
  hasRefused: boolean,
): string {
  const figures =
    unit === "usd"
      ? `${formatUsd(spent)} of ${formatUsd(amount)}`
      : `${formatCount(spent)} of ${formatCount(amount)} tokens`;
  return `${figures} spent${hasRefused && spent < amount ? ", and the rest was too little for a request" : ""}.`;
}

function describeWidget(facts: Extract<AlertFacts, { widgetId: string }>): AlertWording {
  const widget = `"${facts.name}" for ${facts.workspaceName}`;
  const link = { label: "Open the widget", href: `/settings/widgets/${facts.widgetId}` };
  if (facts.kind === "widget-down")
    return {
      title: `The widget ${widget} could not answer a visitor`,
      text: `${WIDGET_TROUBLE[facts.cause]} Visitors can still leave a message.`,
      link,
    };
  return {
    title: `The daily budget of the widget ${widget} is used up`,
    text: `${describeSpent(facts, true)} Visitors can only leave a message until it is raised, or until midnight in UTC.`,
    link,
  };
}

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
  return {
    title: `${subject} ${percent === 100 ? "is used up" : `has reached ${percent}%`}`,
    text: unit ? `${describeSpent({ unit, amount, spent }, percent === 100)} ${advice}` : advice,
    link,
  };
}

/** The same words serve the screen and the mail. */
export function describeAlert(facts: AlertFacts): AlertWording {
  if (facts.kind === "limit") return describeLimit(facts);
  if ("widgetId" in facts) return describeWidget(facts);
  if (facts.kind === "key")
    return { title: `The key "${facts.name}" has stopped working`, text: KEY_TROUBLE[facts.status], link: PROVIDERS };
  return {
    title: `Usage is ${formatCount(Math.floor(facts.tokens / facts.usual))} times the usual`,
    text: `${formatCount(facts.tokens)} tokens were used on ${facts.day} (UTC), against ${formatCount(facts.usual)} on a usual day. See who used them, and set a budget if this was not meant.`,
    link: { ...USAGE, href: `${USAGE.href}?month=${facts.day.slice(0, 7)}` },
  };
}
