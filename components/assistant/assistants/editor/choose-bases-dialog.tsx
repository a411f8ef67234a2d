"use client";

import type { ReactElement } from "react";
import { BaseFacts } from "@/components/assistant/knowledge/base-facts";
import { PagedList } from "@/components/core/paging/paged-list";
import { usePages } from "@/components/core/paging/use-pages";
import { Button } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { Dialog, DialogActions } from "@/components/ui/dialog";
import { ASSISTANT_LIMITS, type Assistant } from "@/lib/assistant/assistants/schema";
import type { Base } from "@/lib/assistant/knowledge/schema";

type ChooseProps = { draft: Assistant; onToggle(baseId: string): void; onClose(): void };

export function ChooseBasesDialog({ draft, onToggle, onClose }: ChooseProps): ReactElement {
  const { workspaceId, workspaceName, knowledgeBaseIds: chosen } = draft;
  const pages = usePages<Base>({
    path: "/api/admin/knowledge",
    filter: { usableIn: workspaceId ?? "agency", limit: "6" },
  });
  const usable = workspaceName
    ? `It can use the bases of ${workspaceName}, and those that all clients share`
    : "An assistant for all clients can use only the bases that they all share";
  return (
    <Dialog
      title="Choose knowledge"
      description={`${usable}: up to ${ASSISTANT_LIMITS.knowledgeBases}.`}
      onClose={onClose}
    >
      <div className="grid grid-cols-1 gap-4">
        <PagedList pages={pages} noun="knowledge bases">
          {(base) => (
            <li key={base.id} className="px-3 py-2.5 wrap-anywhere">
              <Checkbox
                checked={chosen.includes(base.id)}
                disabled={chosen.length >= ASSISTANT_LIMITS.knowledgeBases && !chosen.includes(base.id)}
                onChange={() => onToggle(base.id)}
              >
                <span className="block font-medium">{base.name}</span>{" "}
                <span className="text-[13px] text-ink-soft">
                  <BaseFacts base={base} />
                </span>
              </Checkbox>
            </li>
          )}
        </PagedList>
        <DialogActions>
          <Button variant="primary" onClick={onClose}>
            Done
          </Button>
        </DialogActions>
      </div>
    </Dialog>
  );
}
