"use client";

import { PencilIcon, Trash2Icon } from "lucide-react";
import { type ReactElement, useState } from "react";
import { callApi } from "@/components/core/api/call-api";
import { FormDialog } from "@/components/core/api/form-dialog";
import { useAction } from "@/components/core/api/use-action";
import { useSite } from "@/components/core/site/site-context";
import { TextField } from "@/components/ui/field";
import { MenuItem, MoreMenu } from "@/components/ui/menu";
import type { Base } from "@/lib/assistant/knowledge/schema";
import { isAdmin } from "@/lib/core/auth/schema";
import { basePath } from "./describe";
import { WhoLosesIt } from "./used-by";

type DialogProps = { base: Base; onDone(): void; onClose(): void };

function RenameDialog({ base, onDone, onClose }: DialogProps): ReactElement {
  const action = useAction();
  return (
    <FormDialog
      title={`Rename ${base.name}`}
      description="People who chat never see this name."
      verb="Rename"
      action={action}
      fields={["name"]}
      onSubmit={(values) => callApi("PATCH", basePath(base.id), values).then(onDone)}
      onClose={onClose}
    >
      <TextField
        label="Name"
        name="name"
        dir="auto"
        required
        maxLength={100}
        defaultValue={base.name}
        error={action.fieldError("name")}
      />
    </FormDialog>
  );
}

function DeleteDialog({ base, onDone, onClose }: DialogProps): ReactElement {
  const { member } = useSite();
  return (
    <FormDialog
      title={`Delete ${base.name}?`}
      description="Everything in it is deleted, and answers can no longer draw on it. This cannot be undone."
      verb="Delete"
      variant="danger"
      action={useAction()}
      onSubmit={() => callApi("DELETE", basePath(base.id)).then(onDone)}
      onClose={onClose}
    >
      {isAdmin(member) && <WhoLosesIt base={base} />}
    </FormDialog>
  );
}

type MenuProps = { base: Base; onRenamed(): void; onDeleted(): void };

export function BaseMenu({ base, onRenamed, onDeleted }: MenuProps): ReactElement {
  const [dialog, setDialog] = useState<"rename" | "delete">();
  const close = (): void => setDialog(undefined);
  return (
    <>
      <MoreMenu label={`More for ${base.name}`}>
        <MenuItem onSelect={() => setDialog("rename")}>
          <PencilIcon />
          Rename
        </MenuItem>
        <MenuItem danger onSelect={() => setDialog("delete")}>
          <Trash2Icon />
          Delete
        </MenuItem>
      </MoreMenu>
      {dialog === "rename" && <RenameDialog base={base} onDone={onRenamed} onClose={close} />}
      {dialog === "delete" && <DeleteDialog base={base} onDone={onDeleted} onClose={close} />}
    </>
  );
}
