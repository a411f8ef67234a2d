"use client";

import type { ReactElement } from "react";
import { LoadError } from "@/components/core/api/load-error";
import { useResource } from "@/components/core/api/use-resource";
import { Checkbox } from "@/components/ui/checkbox";
import { Notice, Skeleton } from "@/components/ui/feedback";
import { Card, Section } from "@/components/ui/section";
import type { WidgetTool } from "@/lib/assistant/widgets/schema";
import type { WidgetDraft } from "./use-widget-draft";

function describeTool({ serverName, title, policy }: WidgetTool): string {
  const consent = policy === "auto" ? "Runs without asking" : "Asks the visitor first";
  return serverName === title ? consent : `${serverName} · ${consent}`;
}

export function ToolsSection({ widget: { path, draft, edit } }: { widget: WidgetDraft }): ReactElement {
  const { data, error, reload } = useResource<{ tools: WidgetTool[] }>(`${path}/tools`);
  const tools = data?.tools ?? [];
  const open = tools.filter(({ id }) => draft.toolIds.includes(id));

  /** A tool that the assistant no longer has is left out, or the list could not be saved. */
  function toggle(tool: WidgetTool, isOpen: boolean): void {
    const kept = tools.filter((each) => (each === tool ? isOpen : open.includes(each)));
    edit({ toolIds: kept.map(({ id }) => id) });
  }
  return (
    <Section title="Tools" description="Visitors get none of the assistant's tools but those that you tick here.">
      <LoadError onRetry={reload}>{error?.message}</LoadError>
      {!data && !error && <Skeleton className="h-14 rounded-xl" />}
      {data && (
        <Card>
          {tools.length === 0 && <p className="p-4 text-sm text-ink-soft">The assistant has no tools.</p>}
          <ul className="max-h-96 divide-y overflow-y-auto">
            {tools.map((tool) => (
              <li key={tool.id} className="px-4 py-3 wrap-anywhere">
                <Checkbox
                  checked={open.includes(tool)}
                  disabled={tool.problem !== null && !open.includes(tool)}
                  onChange={({ target }) => toggle(tool, target.checked)}
                >
                  <bdi className="block font-medium">{tool.title}</bdi>{" "}
                  <span className="line-clamp-2 text-[13px] text-ink-soft">{tool.description}</span>{" "}
                  <span className="text-[13px] text-ink-soft">{tool.problem ?? describeTool(tool)}</span>
                </Checkbox>
              </li>
            ))}
          </ul>
        </Card>
      )}
      <Notice tone="warning">
        {open.length > 0 &&
          "Anyone who can chat can run a ticked tool, with any input, and see its results. Tick none that reads or changes other people's data."}
      </Notice>
    </Section>
  );
}
