"use client";

import { useRouter } from "next/navigation";
import { type ReactElement, useState } from "react";
import { callApi } from "@/components/core/api/call-api";
import { FormDialog } from "@/components/core/api/form-dialog";
import { useAction } from "@/components/core/api/use-action";
import { Button } from "@/components/ui/button";
import { TextField } from "@/components/ui/field";
import type { Agency } from "@/lib/platform/operator/schema";

export function OwnerLinkButton({ agency, onLink }: { agency: Agency; onLink(url: string): void }): ReactElement {
  const router = useRouter();
  const action = useAction();
  const [isOpen, setOpen] = useState(false);
  async function renew(values: Record<string, string>): Promise<void> {
    const path = `/api/operator/agencies/${agency.id}/owner-link`;
    onLink((await callApi<{ ownerUrl: string }>("POST", path, values)).ownerUrl);
    router.refresh();
  }
  return (
    <>
      <Button size="small" onClick={() => setOpen(true)}>
        New link
      </Button>
      {isOpen && (
        <FormDialog
          title={`A new link for ${agency.name}`}
          description="The earlier link stops working. Correct the address here if it is wrong."
          verb="Make link"
          action={action}
          fields={["ownerEmail"]}
          onSubmit={renew}
          onClose={() => setOpen(false)}
        >
          <TextField
            label="Owner's email"
            name="ownerEmail"
            type="email"
            defaultValue={agency.ownerEmail ?? ""}
            required
            error={action.fieldError("ownerEmail")}
          />
        </FormDialog>
      )}
    </>
  );
}
