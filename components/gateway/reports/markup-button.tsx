"use client";

import { useRouter } from "next/navigation";
import { type ReactElement, useState } from "react";
import { callApi } from "@/components/core/api/call-api";
import { FormDialog } from "@/components/core/api/form-dialog";
import { useAction } from "@/components/core/api/use-action";
import { Button } from "@/components/ui/button";
import { NumberField } from "@/components/ui/number-field";
import { formatMonth, MAX_MARKUP_PERCENT } from "@/lib/gateway/reports/schema";

type MarkupProps = { month: string; percent: number; workspace?: { id: string; ownPercent?: number | null } };

export function MarkupButton({ month, percent, workspace }: MarkupProps): ReactElement {
  const router = useRouter();
  const action = useAction();
  const [isOpen, setOpen] = useState(false);
  function open(): void {
    action.reset();
    setOpen(true);
  }
  async function save(typed: string | undefined): Promise<void> {
    await callApi("PUT", "/api/admin/reports/markup", {
      month,
      workspaceId: workspace?.id,
      percent: typed ? Number(typed) : null,
    });
    router.refresh();
  }
  return (
    <>
      <Button onClick={open}>Markup: {percent}%</Button>
      {isOpen && (
        <FormDialog
          title={workspace ? "This workspace's markup" : "Default markup"}
          description={`Added to provider cost from ${formatMonth(month)} on. Earlier statements keep theirs.`}
          verb="Save markup"
          action={action}
          fields={["percent"]}
          onSubmit={(values) => save(values.percent)}
          onClose={() => setOpen(false)}
        >
          <NumberField
            label="Percent"
            name="percent"
            unit="percent"
            max={MAX_MARKUP_PERCENT}
            decimals={2}
            hint={workspace && "Leave it empty to use the default markup."}
            defaultValue={workspace ? workspace.ownPercent : percent}
            error={action.fieldError("percent")}
          />
        </FormDialog>
      )}
    </>
  );
}
