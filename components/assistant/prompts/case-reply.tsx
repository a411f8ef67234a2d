import { WrenchIcon } from "lucide-react";
import type { ReactElement } from "react";
import { ExactText } from "@/components/assistant/tools/exact-text";
import type { CaseResult } from "@/lib/assistant/evals/schema";

/** What a case got under one text, and which of its checks failed. */
export function CaseReply({ title, result }: { title: string; result: CaseResult | null }): ReactElement {
  return (
    <div className="grid min-w-0 content-start gap-1.5 rounded-lg border p-3">
      <p className="text-ink-soft">
        <span className="font-medium text-ink">{title}</span>
        {result?.model && ` · ${result.model}`}
      </p>
      {[...new Set(result?.problems)].map((problem) => (
        <p key={problem} className="text-danger">
          {problem}
        </p>
      ))}
      {result?.toolCalls && (
        <ol aria-label="Tools called" className="grid grid-cols-1 gap-1 text-ink-soft">
          {[...result.toolCalls.entries()].map(([index, { tool, input, error }]) => (
            <li key={index} className="flex gap-1.5">
              <WrenchIcon className="mt-0.75 size-3.5 shrink-0" />
              <span>
                <span className="font-medium">
                  <ExactText>{tool}</ExactText>
                </span>{" "}
                <code className="font-mono text-xs">
                  <ExactText>{input}</ExactText>
                </code>
                {error && <span className="block text-warning">{error}</span>}
              </span>
            </li>
          ))}
        </ol>
      )}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a long reply scrolls, which a keyboard must be able to do. */}
      <p dir="auto" tabIndex={0} className="max-h-48 overflow-y-auto whitespace-pre-wrap">
        {result ? result.reply : "No reply to show yet."}
      </p>
    </div>
  );
}
