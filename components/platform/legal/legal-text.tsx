import type { ReactElement } from "react";
import Markdown from "@/components/core/markdown/markdown";
import { Notice } from "@/components/ui/feedback";
import { Time } from "@/components/ui/time";
import type { LegalDocument } from "@/lib/platform/legal/schema";

export function LegalText({
  document: { body, version, isReviewed, createdAt },
}: {
  document: LegalDocument;
}): ReactElement {
  return (
    <div className="grid grid-cols-1 gap-4">
      <p className="text-sm text-ink-soft">
        Version {version}, of <Time value={createdAt} />
      </p>
      <Notice tone="warning">
        {!isReviewed && "This is a template. It needs a lawyer's review before anyone relies on it."}
      </Notice>
      <div className="text-[15px] leading-7 [&_h2]:text-base">
        <Markdown text={body} streaming={false} />
      </div>
    </div>
  );
}
