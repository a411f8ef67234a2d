"use client";

import { EllipsisIcon, PencilIcon, Trash2Icon } from "lucide-react";
import { type ReactElement, useState } from "react";
import { callApi } from "@/components/core/api/call-api";
import { FormDialog } from "@/components/core/api/form-dialog";
import { useAction } from "@/components/core/api/use-action";
import { useResource } from "@/components/core/api/use-resource";
import { useSite } from "@/components/core/site/site-context";
import { IconButton } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import { TextField } from "@/components/ui/field";
import { Menu, MenuItem } from "@/components/ui/menu";
import type { Assistant } from "@/lib/assistant/assistants/schema";
import type { Base } from "@/lib/assistant/knowledge/schema";
import { isAdmin } from "@/lib/core/auth/schema";
import { MAX_PAGE_SIZE, type Page } from "@/lib/core/paging/schema";
import { basePath } from "./describe";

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
        required
        maxLength={100}
        defaultValue={base.name}
        error={action.fieldError("name")}
      />
    </FormDialog>
  );
}

function UsedBy({ base: { id, workspaceId } }: { base: Base }): ReactElement {
  const query = new URLSearchParams({ limit: `${MAX_PAGE_SIZE}`, ...(workspaceId && { workspaceId }) });
  const { data, error } = useResource<Page<Assistant>>(`/api/admin/assistants?${query}`);
  const names = data?.items.filter(({ knowledgeBaseIds }) => knowledgeBaseIds.includes(id)).map(({ name }) => name);
  if (names?.length)
    return <Notice tone="warning">{new Intl.ListFormat("en-GB").format(names)} will no longer answer from it.</Notice>;
  if (error || data?.nextCursor) return <Notice tone="warning">Assistants may be using it.</Notice>;
  return <Notice tone="neutral">{data ? "No assistant uses it." : "Looking for assistants that use it…"}</Notice>;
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
      {isAdmin(member) && <UsedBy base={base} />}
    </FormDialog>
  );
}

type MenuProps = { base: Base; onRenamed(): void; onDeleted(): void };

export function BaseMenu({ base, onRenamed, onDeleted }: MenuProps): ReactElement {
  const [dialog, setDialog] = useState<"rename" | "delete">();
  const close = (): void => setDialog(undefined);
  return (
    <>
      <Menu
        trigger={
          <IconButton label={`More for ${base.name}`}>
            <EllipsisIcon />
          </IconButton>
        }
      >
        <MenuItem onSelect={() => setDialog("rename")}>
          <PencilIcon />
          Rename
        </MenuItem>
        <MenuItem danger onSelect={() => setDialog("delete")}>
          <Trash2Icon />
          Delete
        </MenuItem>
      </Menu>
      {dialog === "rename" && <RenameDialog base={base} onDone={onRenamed} onClose={close} />}
      {dialog === "delete" && <DeleteDialog base={base} onDone={onDeleted} onClose={close} />}
    </>
  );
}
