"use client";

import { PlusIcon } from "lucide-react";
import { type ReactElement, useState } from "react";
import { FilteredList } from "@/components/agency/members/filtered-list";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { Button } from "@/components/ui/button";
import type { Person } from "@/lib/agency/members/schema";
import type { Workspace } from "@/lib/agency/workspaces/schema";
import { WorkspaceNameDialog } from "./workspace-name-dialog";
import { WorkspaceRow } from "./workspace-row";

export function WorkspacesScreen({ workspaces, people }: { workspaces: Workspace[]; people: Person[] }): ReactElement {
  const [isCreating, setCreating] = useState(false);
  return (
    <SettingsPage
      title="Workspaces"
      description="Give each client or team its own, with its own people and keys. Members see only the workspaces that they are in."
      action={
        <Button variant="primary" onClick={() => setCreating(true)}>
          <PlusIcon />
          New workspace
        </Button>
      }
    >
      <FilteredList items={workspaces} noun="workspaces" textOf={({ name }) => name}>
        {(workspace) => <WorkspaceRow key={workspace.id} workspace={workspace} people={people} />}
      </FilteredList>
      {isCreating && <WorkspaceNameDialog onClose={() => setCreating(false)} />}
    </SettingsPage>
  );
}
