"use client";

import { useRouter } from "next/navigation";
import { type ReactElement, useState } from "react";
import { callApi } from "@/components/api/call-api";
import { useAction } from "@/components/api/use-action";
import { Button } from "@/components/ui/button";
import { Dialog, DialogActions } from "@/components/ui/dialog";
import { Notice } from "@/components/ui/feedback";
import { TextField } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { formatMonth, MAX_MARKUP_PERCENT } from "@/lib/reports/schema";

type MarkupProps = { month: string; percent: number; workspace?: { id: string; ownPercent?: number | null } };

export function MarkupButton({ month, percent, workspace }: MarkupProps): ReactElement {
  const router = useRouter();
  const action = useAction();
  const [isOpen, setOpen] = useState(false);
  async function save(typed: string | undefined): Promise<void> {
    await callApi("PUT", "/api/admin/reports/markup", {
      month,
      workspaceId: workspace?.id,
      percent: typed ? Number(typed) : null,
    });
    setOpen(false);
    router.refresh();
  }
  return (
    <>
      <Button onClick={() => setOpen(true)}>Markup: {percent}%</Button>
      {isOpen && (
        <Dialog
          title={workspace ? "This workspace's markup" : "Default markup"}
          description={`Added to provider cost from ${formatMonth(month)} on. Earlier statements keep theirs.`}
          locked={action.pending}
          onClose={() => setOpen(false)}
        >
          <Form pending={action.pending} onSubmit={(values) => action.run(() => save(values.percent))}>
            <TextField
              label="Percent"
              name="percent"
              type="number"
              min={0}
              max={MAX_MARKUP_PERCENT}
              step={0.01}
              hint={workspace && "Leave it empty to use the default markup."}
              defaultValue={workspace ? (workspace.ownPercent ?? "") : percent}
              error={action.fieldError("percent")}
            />
            <Notice>{action.formError("percent")}</Notice>
            <DialogActions>
              <Button onClick={() => setOpen(false)}>Cancel</Button>
              <Button type="submit" variant="primary" pending={action.pending}>
                Save markup
              </Button>
            </DialogActions>
          </Form>
        </Dialog>
      )}
    </>
  );
}
