"use client";

import { ArrowLeftIcon } from "lucide-react";
import Link from "next/link";
import { useRouter } from "next/navigation";
import { type ReactElement, useId } from "react";
import { useAction } from "@/components/core/api/use-action";
import { Button, buttonClass } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import { Switch } from "@/components/ui/switch";
import { WidgetMenu } from "../widget-menu";
import type { WidgetDraft } from "./use-widget-draft";

type HeaderProps = { widget: WidgetDraft; showsPreview: boolean; onShowPreview(shows: boolean): void };

const LIST = "/settings/widgets";

export function EditorHeader({ widget: { saved, saveNow }, showsPreview, onShowPreview }: HeaderProps): ReactElement {
  const router = useRouter();
  const action = useAction({ toastErrors: true });
  const switchId = useId();
  return (
    <header className="grid grid-cols-1 gap-2 border-b px-2 py-2 sm:px-4">
      <div className="flex items-center gap-1.5">
        <Link
          href={LIST}
          prefetch={false}
          aria-label="Back to the widgets"
          className={buttonClass({ variant: "ghost", size: "icon" })}
        >
          <ArrowLeftIcon />
        </Link>
        <div className="min-w-0 flex-1">
          <h1 dir="auto" className="w-fit max-w-full truncate text-[15px] font-semibold">
            {saved.name}
          </h1>
          <p className="truncate text-[13px] text-ink-soft">For {saved.workspaceName}</p>
        </div>
        <div className="mr-1 flex items-center gap-2">
          <label htmlFor={switchId} className="text-[13px] font-medium">
            Pause
          </label>
          <Switch
            id={switchId}
            checked={saved.isPaused}
            onCheckedChange={(isPaused) => action.run(() => saveNow({ isPaused }))}
          />
        </div>
        <Button size="small" className="lg:hidden" onClick={() => onShowPreview(!showsPreview)}>
          {showsPreview ? "Edit" : "Preview"}
        </Button>
        <WidgetMenu widget={saved} onDeleted={() => router.replace(LIST)} />
      </div>
      <Notice tone="warning">
        {saved.isPaused && "This widget is paused. It takes no messages, and its bubble is gone from the website."}
      </Notice>
    </header>
  );
}
