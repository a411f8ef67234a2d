"use client";

import type { ReactElement } from "react";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { Card, Section } from "@/components/ui/section";
import type { PagedOverview } from "@/lib/gateway/budgets/schema";
import type { Subjects } from "./budget-dialog";
import { BudgetList } from "./budget-list";
import { LimitRow } from "./limit-row";

const PLAN_LIMITS = {
  allowance: { name: "Included usage", kind: "The plan's keys" },
  cap: { name: "Token cap", kind: "All keys" },
};

export function BudgetsScreen({
  budgets,
  defaults,
  planLimits,
  resetsOn,
  ...subjects
}: PagedOverview & Subjects): ReactElement {
  const day = new Date(resetsOn).toLocaleDateString("en", { month: "long", day: "numeric", timeZone: "UTC" });
  return (
    <SettingsPage
      title="Budgets"
      description={`Monthly limits for the site, a workspace or a person, whichever key pays. They start again on ${day.replace(" ", "\u00a0")} (UTC).`}
    >
      <BudgetList budgets={budgets} defaults={defaults} subjects={subjects} />
      {planLimits.length > 0 && (
        <Section title="Your plan" description="These limits come with the plan, and apply as well as your own.">
          <Card>
            <ul className="divide-y">
              {planLimits.map((limit) => (
                <LimitRow
                  key={limit.kind}
                  {...PLAN_LIMITS[limit.kind]}
                  unit="tokens"
                  progress={limit}
                  note={limit.allowsOverage && "Use beyond this goes on, as overage."}
                />
              ))}
            </ul>
          </Card>
        </Section>
      )}
    </SettingsPage>
  );
}
