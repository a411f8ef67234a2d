"use client";

import { useRouter } from "next/navigation";
import type { ReactElement } from "react";
import { callApi } from "@/components/core/api/call-api";
import { FormDialog } from "@/components/core/api/form-dialog";
import { useAction } from "@/components/core/api/use-action";
import { TextField } from "@/components/ui/field";
import type { Client } from "@/lib/agency/workspaces/schema";

export function RenameClientDialog({ client, onClose }: { client: Client; onClose(): void }): ReactElement {
  const router = useRouter();
  const action = useAction();
  return (
    <FormDialog
      title={`Rename ${client.name}`}
      description="This is its name in your lists and on its statements. Its site's name is part of its brand."
      verb="Rename"
      action={action}
      fields={["name"]}
      onSubmit={(values) => callApi("PATCH", `/api/admin/workspaces/${client.id}`, values).then(router.refresh)}
      onClose={onClose}
    >
      <TextField
        label="Name"
        name="name"
        required
        maxLength={60}
        defaultValue={client.name}
        error={action.fieldError("name")}
      />
    </FormDialog>
  );
}
