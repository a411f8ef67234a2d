import { useTranslations } from "next-intl";
import type { ReactElement, ReactNode } from "react";
import { CopyButton } from "@/components/ui/copy";
import type { ToolPart } from "@/lib/assistant/tools/schema";
import { CallValues } from "./call-values";
import { layOutJson } from "./lay-out-json";

function Pane({ label, action, children }: { label: string; action?: ReactNode; children: ReactNode }): ReactElement {
  return (
    <div>
      <div className="flex h-9 items-center justify-between ps-3 pe-1 text-xs font-medium text-ink-soft">
        {label}
        {action}
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it. */}
      <figure tabIndex={0} aria-label={label} className="max-h-72 overflow-y-auto px-3 pb-3 -outline-offset-2">
        {children}
      </figure>
    </div>
  );
}

/** What went into a call, and what came out. A tool's words are never read as Markdown or HTML. */
export function CallDetails({ call }: { call: ToolPart }): ReactElement {
  const t = useTranslations("chat.calls");
  const result = call.output ?? call.errorText ?? call.approval?.reason;
  return (
    <div className="mt-1 mb-2 divide-y overflow-hidden rounded-xl border bg-surface">
      <Pane label={t("input")}>
        <CallValues call={call} />
      </Pane>
      {result !== undefined && (
        <Pane label={t("result")} action={result && <CopyButton text={result} label={t("copyResult")} />}>
          <pre dir="auto" className="font-mono text-xs leading-5 wrap-anywhere whitespace-pre-wrap text-ink">
            {layOutJson(result) || <i className="font-sans text-sm text-ink-soft">{t("empty")}</i>}
          </pre>
        </Pane>
      )}
    </div>
  );
}
