"use client";

import { type ReactElement, useState } from "react";
import { ApiError, callApi } from "@/components/core/api/call-api";
import { FormDialog } from "@/components/core/api/form-dialog";
import { useAction } from "@/components/core/api/use-action";
import { useResource } from "@/components/core/api/use-resource";
import { useSite } from "@/components/core/site/site-context";
import { Notice } from "@/components/ui/feedback";
import { SelectField } from "@/components/ui/field";
import { NumberField } from "@/components/ui/number-field";
import { DOLLARS } from "@/components/ui/number-unit";
import type { Person } from "@/lib/agency/members/schema";
import type { Workspace } from "@/lib/agency/workspaces/schema";
import type { Page } from "@/lib/core/paging/schema";
import { type Budget, type DefaultBudget, MAX_AMOUNT, type Unit } from "@/lib/gateway/budgets/schema";
import { formatAmount } from "./format-amount";
import { PersonPicker } from "./person-picker";

/** Whom a budget can be for. On one client's page, that is the client and its people, and not the whole site. */
export type Subjects = { workspaces: Workspace[]; clientId?: string };
export type EditedBudget = Budget | DefaultBudget;
type DialogProps = {
  subjects: Subjects;
  defaults: DefaultBudget[];
  editing?: EditedBudget;
  onSaved(): void;
  onClose(): void;
};

/** The part of the request that says whom the budget is for. */
type Subject = { workspaceId: string | null; memberId: string | null; eachMember: boolean };

/** An option's value is its subject, except that a person is chosen in a second step. */
const ONE_PERSON = "person";
const toOption = (workspaceId: string | null, eachMember = false): string =>
  JSON.stringify({ workspaceId, memberId: null, eachMember } satisfies Subject);

function optionOf(budget: EditedBudget): string {
  if (!("scope" in budget)) return toOption(budget.workspaceId, true);
  return budget.memberId ? ONE_PERSON : toOption(budget.workspaceId);
}

/** The budgets that a subject has now, one in each unit at most. */
function usePresentBudgets(subject: Subject | undefined, defaults: DefaultBudget[]): EditedBudget[] {
  const { tenant } = useSite();
  const subjectId = subject && !subject.eachMember && (subject.memberId ?? subject.workspaceId ?? tenant.id);
  const { data } = useResource<Page<Budget>>(
    subjectId ? `/api/admin/budgets/search?subjectId=${subjectId}` : undefined,
  );
  return (
    data?.items ?? defaults.filter(({ workspaceId }) => subject?.eachMember && workspaceId === subject.workspaceId)
  );
}

export function BudgetDialog({ subjects, defaults, editing, onSaved, onClose }: DialogProps): ReactElement {
  const { workspaces, clientId } = subjects;
  const action = useAction();
  const [option, setOption] = useState(editing ? optionOf(editing) : toOption(clientId ?? null));
  const [person, setPerson] = useState<Person>();
  const [unit, setUnit] = useState<Unit>(editing?.unit ?? "usd");
  const edited = editing && "scope" in editing ? editing : undefined;
  const memberId = edited?.memberId ?? person?.id;
  const subject: Subject | undefined =
    option === ONE_PERSON ? memberId && { workspaceId: null, memberId, eachMember: false } : JSON.parse(option);
  const replaced = usePresentBudgets(editing ? undefined : subject, defaults).find((budget) => budget.unit === unit);

  function choose(next: Person | undefined): void {
    setPerson(next);
    action.reset();
  }
  async function save(amount: number): Promise<void> {
    if (!subject) throw new ApiError(400, { error: "Choose the person whom this budget is for." });
    await callApi("PUT", "/api/admin/budgets", { ...subject, unit, amount });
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
        value={option}
        disabled={Boolean(editing)}
        onChange={({ target }) => setOption(target.value)}
      >
        {!clientId && <option value={toOption(null)}>The whole site</option>}
        <option value={ONE_PERSON}>{edited?.memberId ? edited.name : "One person"}</option>
        <optgroup label="Workspaces">
          {workspaces.map(({ id, name }) => (
            <option key={id} value={toOption(id)}>
              {name}
            </option>
          ))}
        </optgroup>
        <optgroup label="Each member who has no budget of their own">
          {!clientId && <option value={toOption(null, true)}>Each member</option>}
          {workspaces.map(({ id, name }) => (
            <option key={id} value={toOption(id, true)}>{`Each member of ${name}`}</option>
          ))}
        </optgroup>
      </SelectField>
      {option === ONE_PERSON && !editing && <PersonPicker workspaceId={clientId} chosen={person} onChoose={choose} />}
      <div className="grid grid-cols-2 gap-3">
        <NumberField
          label="Amount a month"
          name="amount"
          required
          max={MAX_AMOUNT}
          {...(unit === "usd" ? { unit: DOLLARS } : { unit: { things: "tokens" }, decimals: 0 })}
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
