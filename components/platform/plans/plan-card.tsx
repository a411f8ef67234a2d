import { CheckIcon, XIcon } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { cn } from "@/components/ui/cn";
import { Card } from "@/components/ui/section";
import { FEATURES } from "@/lib/core/tenants/schema";
import { FEATURE_LABELS, STARTING_PLAN, type StoredPlan } from "@/lib/platform/plans/schema";

type CardProps = {
  plan: Omit<StoredPlan, "stripePriceId" | "stripeOveragePriceId">;
  badges?: ReactNode;
  children?: ReactNode;
};

/** To the last digit: a price for a million tokens can hold parts of a cent. */
const dollars = (amount: number): string =>
  `$${amount.toLocaleString("en", { minimumFractionDigits: amount % 1 ? 2 : 0, maximumFractionDigits: 6 })}`;

function listTerms(plan: CardProps["plan"]): string[] {
  const { allowance, cap, seats, knowledgeMegabytes, overage, overagePriceUsd } = plan;
  return [
    allowance === 0
      ? "Chat on your own provider keys"
      : allowance === null
        ? "Unlimited tokens included"
        : `${allowance.toLocaleString("en")} tokens a month included`,
    overage !== "off" && `${dollars(overagePriceUsd)} for each further million`,
    cap !== null && `Up to ${cap.toLocaleString("en")} tokens a month on all keys`,
    seats === 1 ? "1 seat" : `${seats?.toLocaleString("en") ?? "Unlimited"} seats`,
    knowledgeMegabytes === null ? "Unlimited knowledge" : `${knowledgeMegabytes.toLocaleString("en")} MB of knowledge`,
  ].filter((term) => term !== false);
}

export function PlanCard({ plan, badges, children }: CardProps): ReactElement {
  // Only the plan that agencies start on is known to be free.
  const isPriced = plan.monthlyPriceUsd > 0 || plan.id === STARTING_PLAN;
  const lines = [
    ...listTerms(plan).map((text) => ({ text, isIn: true })),
    ...FEATURES.map((feature) => ({ text: FEATURE_LABELS[feature], isIn: plan.features.includes(feature) })),
  ];
  return (
    <Card role="group" aria-label={plan.name} className="flex flex-col gap-3 p-4">
      <div className="flex flex-wrap items-center gap-2">
        <h3 className="min-w-0 font-semibold wrap-anywhere">{plan.name}</h3>
        {badges}
      </div>
      <p className="text-sm text-ink-soft">
        <span className="text-2xl font-semibold tracking-tight text-ink">
          {isPriced ? dollars(plan.monthlyPriceUsd) : "No price yet"}
        </span>
        {isPriced && " a month"}
      </p>
      <ul className="grid flex-1 content-start gap-1.5 text-sm">
        {lines.map(({ text, isIn }) => (
          <li
            key={text}
            className={cn("flex gap-2 [&>svg]:mt-0.5 [&>svg]:size-4 [&>svg]:shrink-0", !isIn && "text-ink-soft")}
          >
            {isIn ? <CheckIcon className="text-accent-text" /> : <XIcon />}
            {!isIn && <span className="sr-only">Not included:</span>}
            {text}
          </li>
        ))}
      </ul>
      {children}
    </Card>
  );
}
