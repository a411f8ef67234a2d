"use client";

import { BotIcon } from "lucide-react";
import Link from "next/link";
import { type ReactElement, useState } from "react";
import { FormDialog } from "@/components/core/api/form-dialog";
import { useAction } from "@/components/core/api/use-action";
import { Button } from "@/components/ui/button";
import { IconTile } from "@/components/ui/icon-tile";
import { Card } from "@/components/ui/section";
import { AssistantPicker } from "../assistant-picker";
import type { WidgetDraft } from "./use-widget-draft";

function ChangeDialog({ widget, onClose }: { widget: WidgetDraft; onClose(): void }): ReactElement {
  const { workspaceId, assistantId } = widget.saved;
  const [chosenId, setChosenId] = useState(assistantId);
  return (
    <FormDialog
      title="Who answers?"
      description="Visitors get the new assistant at once, and can read whatever it cites."
      verb="Use this assistant"
      action={useAction()}
      onSubmit={async () => chosenId !== assistantId && widget.saveNow({ assistantId: chosenId })}
      onClose={onClose}
    >
      <AssistantPicker {...{ workspaceId, chosenId }} onChoose={setChosenId} />
    </FormDialog>
  );
}

export function AssistantRow({ widget }: { widget: WidgetDraft }): ReactElement {
  const { assistantId, assistantName } = widget.saved;
  const [isChanging, setChanging] = useState(false);
  return (
    <Card className="flex items-center gap-3 p-3">
      <IconTile icon={BotIcon} />
      <div className="min-w-0 flex-1 text-sm wrap-anywhere">
        {assistantId ? (
          <Link
            href={`/settings/assistants/${assistantId}`}
            prefetch={false}
            className="font-medium hover:text-accent-text hover:underline"
          >
            <bdi>{assistantName}</bdi>
          </Link>
        ) : (
          <p className="font-medium text-warning">Its assistant has been deleted</p>
        )}
        <p className="text-[13px] text-ink-soft">
          {assistantId
            ? "Anyone can ask it about its knowledge, and read the passages that it cites."
            : "Visitors can only leave a message until you choose another."}
        </p>
      </div>
      <Button size="small" aria-label="Change the assistant" onClick={() => setChanging(true)}>
        Change
      </Button>
      {isChanging && <ChangeDialog widget={widget} onClose={() => setChanging(false)} />}
    </Card>
  );
}
