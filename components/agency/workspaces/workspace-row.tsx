"use client";

import { EllipsisIcon, FolderIcon, PencilIcon, Trash2Icon } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactElement, useState } from "react";
import { ApiError, callApi } from "@/components/core/api/call-api";
import { ConfirmDialog } from "@/components/core/api/confirm-dialog";
import { useSite } from "@/components/core/site/site-context";
import { Button, IconButton } from "@/components/ui/button";
import { Badge } from "@/components/ui/feedback";
import { IconTile } from "@/components/ui/icon-tile";
import { Menu, MenuItem } from "@/components/ui/menu";
import type { Person } from "@/lib/agency/members/schema";
import type { Workspace } from "@/lib/agency/workspaces/schema";
import { WorkspaceMembersDialog } from "./workspace-members-dialog";
import { WorkspaceNameDialog } from "./workspace-name-dialog";

export function WorkspaceRow({ workspace, people }: { workspace: Workspace; people: Person[] }): ReactElement {
  const { id, name, isDefault } = workspace;
  const router = useRouter();
  const defaultName = useSite().workspaces.find((other) => other.isDefault)?.name;
  const [dialog, setDialog] = useState<"members" | "rename" | "delete">();
  const close = (): void => setDialog(undefined);
  // What would be lost, once the server has refused to delete it unasked.
  const [loss, setLoss] = useState<string>();
  const remove = (query = ""): Promise<void> =>
    callApi("DELETE", `/api/admin/workspaces/${id}${query}`).then(router.refresh);
  function askAgain(error: unknown): void {
    if (!(error instanceof ApiError) || error.details[0]?.field !== "withContents") throw error;
    setLoss(error.message);
  }
  const count = people.filter(({ workspaceIds }) => workspaceIds.includes(id)).length;
  return (
    <li className="flex flex-wrap items-center gap-3 px-4 py-3">
      <IconTile icon={FolderIcon} />
      <div className="min-w-0 flex-1 basis-24 wrap-anywhere">
        <p className="text-sm font-medium">
          {name} {isDefault && <Badge>Default</Badge>}
        </p>
        <p className="text-[13px] text-ink-soft">
          {count} {count === 1 ? "member" : "members"}
        </p>
      </div>
      <div className="flex gap-1">
        <Button size="small" aria-label={`Members of ${name}`} onClick={() => setDialog("members")}>
          Members
        </Button>
        <Menu
          trigger={
            <IconButton label={`More for ${name}`}>
              <EllipsisIcon />
            </IconButton>
          }
        >
          <MenuItem onSelect={() => setDialog("rename")}>
            <PencilIcon />
            Rename
          </MenuItem>
          {!isDefault && (
            <MenuItem danger onSelect={() => setDialog("delete")}>
              <Trash2Icon />
              Delete
            </MenuItem>
          )}
        </Menu>
      </div>
      {dialog === "members" && <WorkspaceMembersDialog workspace={workspace} people={people} onClose={close} />}
      {dialog === "rename" && <WorkspaceNameDialog workspace={workspace} onClose={close} />}
      {dialog === "delete" && (
        <ConfirmDialog
          title={`Delete ${name}?`}
          description={`No chat is lost: they move to ${defaultName}, still private to their members. Anyone with no other workspace joins ${defaultName} too, and sees what is shared there. This workspace's own keys, settings and open invitations are deleted for good, and its statements can no longer be printed.`}
          verb="Delete"
          onConfirm={() => remove().catch(askAgain)}
          onClose={close}
        />
      )}
      {loss && (
        <ConfirmDialog
          title={`Delete what is in ${name} too?`}
          description={`${loss} They cannot move, because the members of ${defaultName} would then see them.`}
          verb="Delete everything"
          onConfirm={() => remove("?withContents=true")}
          onClose={() => setLoss(undefined)}
        />
      )}
    </li>
  );
}
