"use client";

import { type ReactElement, useState } from "react";
import { callApi } from "@/components/core/api/call-api";
import { FormDialog } from "@/components/core/api/form-dialog";
import { useAction } from "@/components/core/api/use-action";
import { Notice } from "@/components/ui/feedback";
import { SelectField, TextField } from "@/components/ui/field";
import type { Person } from "@/lib/agency/members/schema";
import type { Workspace } from "@/lib/agency/workspaces/schema";
import { type Budget, type DefaultBudget, MAX_AMOUNT, type Unit } from "@/lib/gateway/budgets/schema";
import { formatAmount } from "./format-amount";

/** Whom a budget can be for. On one client's page, that is not the whole site. */
export type Subjects = { workspaces: Workspace[]; people: Person[]; isOneClient?: boolean };
export type EditedBudget = Budget | DefaultBudget;
type DialogProps = {
  subjects: Subjects;
  budgets: EditedBudget[];
  editing?: EditedBudget;
  onSaved(): void;
  onClose(): void;
};

/** An option's value is the part of the request that says whom the budget is for. */
const toSubject = (workspaceId: string | null, memberId: string | null, eachMember = false): string =>
  JSON.stringify({ workspaceId, memberId, eachMember });

const subjectOf = (budget: EditedBudget): string =>
  "scope" in budget ? toSubject(budget.workspaceId, budget.memberId) : toSubject(budget.workspaceId, null, true);

export function BudgetDialog({ subjects, budgets, editing, onSaved, onClose }: DialogProps): ReactElement {
  const { workspaces, people, isOneClient } = subjects;
  const action = useAction();
  const widest = toSubject(isOneClient ? (workspaces[0]?.id ?? null) : null, null);
  const [subject, setSubject] = useState(editing ? subjectOf(editing) : widest);
  const [unit, setUnit] = useState<Unit>(editing?.unit ?? "usd");
  const replaced = editing
    ? undefined
    : budgets.find((budget) => subjectOf(budget) === subject && budget.unit === unit);

  async function save(amount: number): Promise<void> {
    await callApi("PUT", "/api/admin/budgets", { ...JSON.parse(subject), unit, amount });
    onSaved();
  }
  return (
    <FormDialog
      title={editing ? "Change budget" : "New budget"}
      description="What has been used so far this month counts towards it."
      verb="Save budget"
      action={action}
      fields={["amount"]}
      onSubmit={({ amount }) => save(Number(amount))}
      onClose={onClose}
    >
      <SelectField
        label="For"
        value={subject}
        disabled={Boolean(editing)}
        onChange={({ target }) => setSubject(target.value)}
      >
        {!isOneClient && <option value={toSubject(null, null)}>The whole site</option>}
        <optgroup label="Workspaces">
          {workspaces.map(({ id, name }) => (
            <option key={id} value={toSubject(id, null)}>
              {name}
            </option>
          ))}
        </optgroup>
        <optgroup label="Each member who has no budget of their own">
          {!isOneClient && <option value={toSubject(null, null, true)}>Each member</option>}
          {workspaces.map(({ id, name }) => (
            <option key={id} value={toSubject(id, null, true)}>{`Each member of ${name}`}</option>
          ))}
        </optgroup>
        <optgroup label="People">
          {people.map(({ id, name, email }) => (
            <option key={id} value={toSubject(null, id)}>{`${name} (${email})`}</option>
          ))}
        </optgroup>
      </SelectField>
      <div className="grid grid-cols-2 gap-3">
        <TextField
          label="Amount a month"
          name="amount"
          type="number"
          required
          min={0}
          max={MAX_AMOUNT}
          step={unit === "usd" ? "any" : 1}
          placeholder={unit === "usd" ? "50" : "1000000"}
          defaultValue={editing?.amount}
          error={action.fieldError("amount")}
        />
        <SelectField
          label="In"
          value={unit}
          disabled={Boolean(editing)}
          onChange={({ target }) => setUnit(target.value as Unit)}
        >
          <option value="usd">US dollars</option>
          <option value="tokens">Tokens</option>
        </SelectField>
      </div>
      {unit === "usd" && (
        <p className="text-[13px] text-ink-soft">Under a budget in dollars, a model with no known price is refused.</p>
      )}
      <Notice tone="warning">
        {replaced && `This replaces the present budget of ${formatAmount(replaced.amount, unit)}.`}
      </Notice>
    </FormDialog>
  );
}
