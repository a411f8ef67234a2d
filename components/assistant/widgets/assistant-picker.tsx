"use client";

import Link from "next/link";
import type { ReactElement } from "react";
import { PagedList } from "@/components/core/paging/paged-list";
import { usePages } from "@/components/core/paging/use-pages";
import { Notice } from "@/components/ui/feedback";
import type { Assistant } from "@/lib/assistant/assistants/schema";

type PickerProps = { workspaceId: string; chosenId: string | null; onChoose(id: string): void };

/** The assistants that a client's widget may show: its own, and those that all clients share. */
export function AssistantPicker({ workspaceId, chosenId, onChoose }: PickerProps): ReactElement {
  const pages = usePages<Assistant>({ path: "/api/admin/assistants", filter: { usableIn: workspaceId, limit: "5" } });
  if (pages.isEmpty)
    return (
      <Notice tone="warning">
        A widget needs an assistant, and there is none here yet.{" "}
        <Link href={`/settings/clients/${workspaceId}/assistants`} prefetch={false} className="underline">
          Make one
        </Link>
        .
      </Notice>
    );
  return (
    <fieldset className="min-w-0">
      <legend className="mb-1.5 text-sm font-medium">Assistant</legend>
      <PagedList pages={pages} noun="assistants">
        {({ id, name, workspaceName }) => (
          <li key={id}>
            <label className="flex items-center gap-2.5 px-3 py-2.5 text-sm">
              <input
                type="radio"
                name="assistant"
                required={!chosenId}
                checked={id === chosenId}
                onChange={() => onChoose(id)}
                className="size-4 shrink-0 accent-accent-text"
              />
              <bdi className="min-w-0 font-medium wrap-anywhere">{name}</bdi>{" "}
              {!workspaceName && <span className="ml-auto shrink-0 text-[13px] text-ink-soft">For all clients</span>}
            </label>
          </li>
        )}
      </PagedList>
    </fieldset>
  );
}
