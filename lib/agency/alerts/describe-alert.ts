import { type Phrase, phrase, type Wording } from "@/lib/core/infra/phrase";
import { inEnglish } from "@/lib/core/infra/say-phrase";
import { formatCount } from "@/lib/gateway/reports/schema";
import type { AlertFacts } from "./schema";

/** An alert that can go to a member is made of phrases. The others are for admins, and in English. */
type AlertWording = { title: Wording; text: Wording; link: { label: Wording; href: string } };
type LimitFacts = Extract<AlertFacts, { kind: "limit" }>;

const USAGE = { label: "Open Usage", href: "/settings/usage" };
const BUDGETS = { label: "Open Budgets", href: "/settings/budgets" };
const PROVIDERS = { label: "Open Providers", href: "/settings/providers" };

const WIDGET_TROUBLE = {
  provider: "No model answered. Its provider may be down, or its key may have stopped working.",
  key: "There is no provider key for its model.",
  model: "Its assistant has no model, and there is no default model. Choose one.",
  price: "A budget is in money, and its model has no known price. Set one in Settings → Prices.",
  limit: "A monthly budget or a limit of the plan has refused it.",
  assistant: "Its assistant has been deleted. Choose another.",
};

const inDollars = (amount: number): Phrase =>
  phrase(amount > 0 && amount < 0.01 ? "usage.mail.belowOneCent" : "usage.mail.dollars", { amount });

function describeSpent(
  { unit, amount, spent }: { unit: string; amount: number; spent: number },
  hasRefused: boolean,
): Phrase {
  const figures =
    unit === "usd"
      ? phrase("usage.budgets.money", { spent: inDollars(spent), amount: inDollars(amount) })
      : phrase("usage.budgets.tokens", { spent, amount });
  return phrase(hasRefused && spent < amount ? "usage.mail.spentAndRefused" : "usage.mail.spent", { figures });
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
    text: `${inEnglish(describeSpent(facts, true))} Visitors can only leave a message until it is raised, or until midnight in UTC.`,
    link,
  };
}

function explainLimit({ unit, amount, spent, percent }: LimitFacts, advice: Wording): Wording {
  if (!unit) return advice;
  return phrase("usage.mail.spentAndAdvice", {
    spent: describeSpent({ unit, amount, spent }, percent === 100),
    advice,
  });
}

function describeLimit(facts: LimitFacts): AlertWording {
  const { limit, name, percent } = facts;
  if (limit === "member")
    return {
      title: percent === 100 ? phrase("usage.mail.budgetUsedUp") : phrase("usage.mail.budgetReached", { percent }),
      text: explainLimit(facts, phrase("usage.mail.advice")),
      link: { ...USAGE, label: phrase("usage.mail.open") },
    };
  const raise = "Calls that do not fit are refused until it is raised or the month ends.";
  const { subject, advice, link } = {
    tenant: { subject: "The site's monthly budget", advice: raise, link: BUDGETS },
    workspace: { subject: `The monthly budget of "${name}"`, advice: raise, link: BUDGETS },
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
    text: explainLimit(facts, advice),
    link,
  };
}

/** The same words serve the screen and the mail. */
export function describeAlert(facts: AlertFacts): AlertWording {
  if (facts.kind === "limit") return describeLimit(facts);
  if ("widgetId" in facts) return describeWidget(facts);
  if (facts.kind === "key")
    return {
      title: phrase("keys.mail.stopped", { name: facts.name }),
      text: phrase(`keys.mail.${facts.status}`),
      link: { ...PROVIDERS, label: phrase("keys.mail.open") },
    };
  return {
    title: `Usage is ${formatCount(Math.floor(facts.tokens / facts.usual))} times the usual`,
    text: `${formatCount(facts.tokens)} tokens were used on ${facts.day} (UTC), against ${formatCount(facts.usual)} on a usual day. See who used them, and set a budget if this was not meant.`,
    link: { ...USAGE, href: `${USAGE.href}?month=${facts.day.slice(0, 7)}` },
  };
}
