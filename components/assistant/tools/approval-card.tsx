"use client";

import { HandIcon, LoaderCircleIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import { type MouseEvent, type ReactElement, useId, useState } from "react";
import { Button } from "@/components/ui/button";
import { IconTile } from "@/components/ui/icon-tile";
import type { ToolPart } from "@/lib/assistant/tools/schema";
import type { Answering } from "./answering-context";
import { CallValues } from "./call-values";
import { nameServer } from "./describe-call";
import { ExactText } from "./exact-text";

/** It takes no focus and is no form, so an Enter that was meant for something else cannot answer it. */
export function ApprovalCard({ call, answer, isLocked }: Answering & { call: ToolPart }): ReactElement {
  const t = useTranslations("chat.calls");
  const headingId = useId();
  const [sending, setSending] = useState<boolean>();
  const server = nameServer(call);
  const { description } = call.toolMetadata;

  async function choose(event: MouseEvent, approved: boolean): Promise<void> {
    // By the second click of a double click, another card may have moved under the pointer.
    if (isLocked || event.detail > 1 || !call.approval) return;
    setSending(approved);
    await answer(call.approval.id, approved);
    setSending(undefined);
  }
  const choice = (approved: boolean, label: string): ReactElement => (
    <Button
      variant={approved ? "primary" : "secondary"}
      // A button that is disabled outright would drop the keyboard's place.
      aria-disabled={isLocked}
      aria-describedby={headingId}
      className="min-w-24 aria-disabled:cursor-default aria-disabled:opacity-50 max-sm:flex-1"
      onClick={(event) => choose(event, approved)}
    >
      {sending === approved && <LoaderCircleIcon className="animate-spin" />}
      {label}
    </Button>
  );
  return (
    <section
      aria-labelledby={headingId}
      className="my-2.5 grid grid-cols-1 gap-3 rounded-2xl border bg-surface p-4 wrap-anywhere text-ink shadow-xs"
    >
      <div className="flex items-center gap-3">
        <IconTile icon={HandIcon} />
        <p id={headingId} className="min-w-0">
          <span className="block font-semibold">
            <ExactText>{call.title}</ExactText>
          </span>{" "}
          <span className="text-[13px] text-ink-soft">
            {server && (
              <>
                <ExactText>{server}</ExactText>
                {" · "}
              </>
            )}
            {t("needsApproval")}
          </span>
        </p>
      </div>
      {description && (
        <p className="text-ink-soft">
          <ExactText>{description}</ExactText>
        </p>
      )}
      {/* It does not scroll, so no value can lie beyond its edge. */}
      <div className="rounded-xl border px-3 py-1">
        <CallValues call={call} />
      </div>
      <div className="flex justify-end gap-2">
        {choice(false, t("decline"))}
        {choice(true, t("allow"))}
      </div>
    </section>
  );
}
