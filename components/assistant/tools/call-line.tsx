"use client";

import {
  BanIcon,
  CheckIcon,
  ChevronRightIcon,
  CircleAlertIcon,
  CircleHelpIcon,
  LoaderCircleIcon,
  type LucideIcon,
  PlugIcon,
} from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { cn } from "@/components/ui/cn";
import type { ToolPart } from "@/lib/assistant/tools/schema";
import { CallDetails } from "./call-details";
import { type CallStatus, hintAtInput, nameServer } from "./describe-call";
import { ExactText } from "./exact-text";

type LineStatus = Exclude<CallStatus, "asking">;

const LOOKS: Record<LineStatus, { icon: LucideIcon; color?: string }> = {
  running: { icon: LoaderCircleIcon },
  done: { icon: CheckIcon },
  failed: { icon: CircleAlertIcon, color: "text-danger" },
  "needs-sign-in": { icon: PlugIcon, color: "text-warning" },
  declined: { icon: BanIcon },
  "not-run": { icon: BanIcon },
  unknown: { icon: CircleHelpIcon, color: "text-warning" },
};

const LINE = "flex h-7 w-fit max-w-full items-center gap-2 whitespace-nowrap";

type Props = { call: ToolPart; status: LineStatus };

function Heading({ call, status }: Props): ReactElement {
  const t = useTranslations("chat");
  const { icon: Picture, color } = LOOKS[status];
  const details = [nameServer(call), hintAtInput(call, (text) => t("quoted", { text }))].filter(
    (detail) => detail !== undefined,
  );
  return (
    <>
      <Picture className={cn("size-4 shrink-0", color, status === "running" && "motion-safe:animate-spin")} />
      <span className="truncate">
        <span className="font-medium">
          <ExactText>{call.title}</ExactText>
        </span>
        {details.map((detail) => (
          <span key={detail}>
            {" · "}
            <ExactText>{detail}</ExactText>
          </span>
        ))}
      </span>{" "}
      <span className={cn(color && "font-medium", color, status === "done" && "sr-only")}>
        {t(`calls.status.${status}`)}
      </span>
    </>
  );
}

/** A call as one line, which opens to its input and result if the reader has those. */
export function CallLine({ call, status }: Props): ReactElement {
  // A result may be long, and most are never opened.
  const [isOpen, setOpen] = useState(false);
  const heading = <Heading call={call} status={status} />;
  if (call.toolMetadata.isWithheld) return <p className={LINE}>{heading}</p>;
  return (
    // The chat is a live region, where a screen reader would read out all that is opened.
    <details onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary className={cn(LINE, "list-none rounded select-none hover:text-ink [&::-webkit-details-marker]:hidden")}>
        {heading}
        <ChevronRightIcon
          className={cn("-ms-0.5 size-3.5 shrink-0 transition", isOpen ? "rotate-90" : "rtl:rotate-180")}
        />
      </summary>
      <div aria-live="off">{isOpen && <CallDetails call={call} />}</div>
    </details>
  );
}
