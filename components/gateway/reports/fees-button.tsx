"use client";

import { useRouter } from "next/navigation";
import { type ReactElement, useState } from "react";
import { callApi } from "@/components/core/api/call-api";
import { FormDialog } from "@/components/core/api/form-dialog";
import { useAction } from "@/components/core/api/use-action";
import { Button } from "@/components/ui/button";
import { SelectField } from "@/components/ui/field";
import { NumberField } from "@/components/ui/number-field";
import { decimalsOf, type ExchangeRates, MAX_FEE, type Statement } from "@/lib/gateway/reports/schema";

type FeesProps = { workspaceId: string; statement: Statement; rates: ExchangeRates };

function FeesDialog({ workspaceId, statement, rates, onClose }: FeesProps & { onClose(): void }): ReactElement {
  const router = useRouter();
  const action = useAction();
  const [currency, setCurrency] = useState(statement.currency);
  const names = new Intl.DisplayNames("en", { type: "currency" });
  const bindFee = (name: string, amount: string) => ({
    name,
    unit: { currency },
    max: MAX_FEE,
    decimals: decimalsOf(currency),
    placeholder: "0",
    defaultValue: Number(amount) || "",
    error: action.fieldError(name),
  });

  async function save({ monthlyFee, seatFee, rate }: Record<string, string>): Promise<void> {
    const amounts = { monthlyFee: Number(monthlyFee), seatFee: Number(seatFee), rate: rate ? Number(rate) : undefined };
    await callApi("PUT", "/api/admin/reports/fees", { workspaceId, currency, ...amounts });
    router.refresh();
  }
  return (
    <FormDialog
      title={`Fees for ${statement.workspaceName}`}
      description="They are charged besides its usage, from this month on. Earlier statements stay as they are."
      verb="Save fees"
      action={action}
      fields={["monthlyFee", "seatFee", "rate"]}
      onSubmit={save}
      onClose={onClose}
    >
      <SelectField label="Currency" value={currency} onChange={({ target }) => setCurrency(target.value)}>
        {Intl.supportedValuesOf("currency").map((code) => (
          <option key={code} value={code}>{`${code}: ${names.of(code)}`}</option>
        ))}
      </SelectField>
      {currency !== "USD" && (
        <NumberField
          key={currency}
          label={`One US dollar in ${currency}`}
          name="rate"
          unit={{ currency }}
          required
          defaultValue={rates[currency]}
          hint={`Usage is converted at this rate, for every client that pays in ${currency}.`}
          error={action.fieldError("rate")}
        />
      )}
      <div className="grid grid-cols-2 gap-3">
        <NumberField label="Monthly fee" {...bindFee("monthlyFee", statement.fees.monthly)} />
        <NumberField label="Fee for each seat" {...bindFee("seatFee", statement.fees.perSeat)} />
      </div>
    </FormDialog>
  );
}

export function FeesButton(props: FeesProps): ReactElement {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button onClick={() => setOpen(true)}>Fees and currency</Button>
      {isOpen && <FeesDialog {...props} onClose={() => setOpen(false)} />}
    </>
  );
}
