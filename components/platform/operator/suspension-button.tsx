"use client";

import { useRouter } from "next/navigation";
import { type ReactElement, useState } from "react";
import { toast } from "sonner";
import { callApi } from "@/components/core/api/call-api";
import { FormDialog } from "@/components/core/api/form-dialog";
import { useAction } from "@/components/core/api/use-action";
import { Button } from "@/components/ui/button";
import { TextareaField } from "@/components/ui/field";
import { type Agency, MAX_REASON_LENGTH } from "@/lib/platform/operator/schema";

export function SuspensionButton({ agency: { id, name, status } }: { agency: Agency }): ReactElement {
  const router = useRouter();
  const action = useAction();
  const [asking, setAsking] = useState<"suspend" | "restore">();
  const verb = status === "suspended" ? "Restore" : "Suspend";
  const close = (): void => setAsking(undefined);

  async function change(values?: Record<string, string>): Promise<void> {
    await callApi(values ? "PUT" : "DELETE", `/api/operator/agencies/${id}/suspension`, values);
    toast.success(`${name} is ${values ? "suspended" : "restored"}.`);
    router.refresh();
  }
  function ask(): void {
    action.reset();
    setAsking(status === "suspended" ? "restore" : "suspend");
  }
  return (
    <>
      <Button size="small" className="w-20" aria-label={`${verb} ${name}`} onClick={ask}>
        {verb}
      </Button>
      {asking && (
        <FormDialog
          title={`${asking === "suspend" ? "Suspend" : "Restore"} ${name}?`}
          description={
            asking === "suspend"
              ? "Its people see a notice instead of the chat, and nothing is spent. Its data is kept, and they can still export or erase it."
              : "Its people can chat again at once, and its owners are told by mail."
          }
          verb={asking === "suspend" ? "Suspend" : "Restore"}
          variant={asking === "suspend" ? "danger" : "primary"}
          action={action}
          fields={["reason"]}
          onSubmit={(values) => change(asking === "suspend" ? values : undefined)}
          onClose={close}
        >
          {asking === "suspend" && (
            <TextareaField
              label="Reason"
              name="reason"
              required
              rows={3}
              maxLength={MAX_REASON_LENGTH}
              hint="Mailed to its owners and shown to its admins, but not to its members."
              error={action.fieldError("reason")}
            />
          )}
        </FormDialog>
      )}
    </>
  );
}
