import Link from "next/link";
import type { ReactElement } from "react";
import type { Base } from "@/lib/assistant/knowledge/schema";

function describeMeaning({ meaning: { state, embedded, problem }, passages }: Base): string {
  if (state === "off") return "Searched by keywords.";
  if (state === "ready") return "Searched by keywords and by meaning.";
  const share = `${Math.min(99, Math.floor((100 * embedded) / Math.max(passages, 1)))}%`;
  return state === "paused"
    ? `Searched by keywords. Search by meaning is paused at ${share}. ${problem ?? ""}`
    : `Searched by keywords. Search by meaning is ${share} ready.`;
}

/** For admins alone, since it speaks of models and keys. */
export function MeaningStatus({ base }: { base: Base }): ReactElement {
  return (
    <p>
      {describeMeaning(base)}{" "}
      {base.meaning.state === "off" && (
        <>
          An{" "}
          <Link href="/settings/models" prefetch={false} className="link font-normal">
            embedding model
          </Link>{" "}
          adds search by meaning.
        </>
      )}
    </p>
  );
}
