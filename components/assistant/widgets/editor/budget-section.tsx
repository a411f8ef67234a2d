"use client";

import { type ReactElement, useState } from "react";
import { FormDialog } from "@/components/core/api/form-dialog";
import { useAction } from "@/components/core/api/use-action";
import { formatSpent } from "@/components/gateway/budgets/format-amount";
import { LimitBar } from "@/components/gateway/budgets/limit-row";
import { Button } from "@/components/ui/button";
import { Badge } from "@/components/ui/feedback";
import { SelectField } from "@/components/ui/field";
import { NumberField } from "@/components/ui/number-field";
import { DOLLARS } from "@/components/ui/number-unit";
import { Card, Section } from "@/components/ui/section";
import { MAX_AMOUNT, type Unit } from "@/lib/gateway/budgets/schema";
import type { WidgetDraft } from "./use-widget-draft";

function BudgetDialog({ widget, onClose }: { widget: WidgetDraft; onClose(): void }): ReactElement {
  const { dailyBudget } = widget.saved;
  const action = useAction();
  const [unit, setUnit] = useState(dailyBudget.unit);
  return (
    <FormDialog
      title="Daily budget"
      description="What visitors have used so far today counts towards it."
      verb="Save budget"
      action={action}
      fields={["dailyBudget"]}
      onSubmit={({ amount }) => widget.saveNow({ dailyBudget: { unit, amount: Number(amount) } })}
      onClose={onClose}
    >
      <div className="grid grid-cols-2 gap-3">
        {/* Another unit empties the field, or 500,000 tokens would become as many dollars. */}
        <NumberField
          key={unit}
          label="Amount a day"
          name="amount"
          required
          max={MAX_AMOUNT}
          {...(unit === "usd" ? { unit: DOLLARS } : { unit: { things: "tokens" }, decimals: 0 })}
          placeholder={unit === "usd" ? "5" : "500000"}
          defaultValue={unit === dailyBudget.unit ? dailyBudget.amount : undefined}
          error={action.fieldError("dailyBudget")}
        />
        <SelectField label="In" value={unit} onChange={({ target }) => setUnit(target.value as Unit)}>
          <option value="tokens">Tokens</option>
          <option value="usd">US dollars</option>
        </SelectField>
      </div>
      {unit === "usd" && (
        <p className="text-[13px] text-ink-soft">Under a budget in dollars, a model with no known price is refused.</p>
      )}
    </FormDialog>
  );
}

export function BudgetSection({ widget }: { widget: WidgetDraft }): ReactElement {
  const { dailyBudget, spentToday } = widget.saved;
  const [isChanging, setChanging] = useState(false);
  const percent = spentToday >= dailyBudget.amount ? 100 : Math.floor((100 * spentToday) / dailyBudget.amount);
  const figures = formatSpent(spentToday, dailyBudget.amount, dailyBudget.unit);
  return (
    <Section
      title="Daily budget"
      description="The most that all visitors together can spend. After that they can leave a message, and you are alerted."
    >
      <Card className="grid grid-cols-1 gap-2.5 p-4">
        <div className="flex items-center gap-2">
          <p className="min-w-0 flex-1 text-sm font-medium tabular-nums">{figures} today</p>
          {percent === 100 && <Badge tone="danger">Spent</Badge>}
          <Button size="small" aria-label="Change the budget" onClick={() => setChanging(true)}>
            Change
          </Button>
        </div>
        <LimitBar name="Spent today" percent={percent} figures={figures} />
        <p className="text-[13px] text-ink-soft">It starts again at midnight in UTC.</p>
      </Card>
      {isChanging && <BudgetDialog widget={widget} onClose={() => setChanging(false)} />}
    </Section>
  );
}
