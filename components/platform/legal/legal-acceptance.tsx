"use client";

import { useRouter } from "next/navigation";
import type { ReactElement } from "react";
import { callApi } from "@/components/core/api/call-api";
import { useAction } from "@/components/core/api/use-action";
import { useSite } from "@/components/core/site/site-context";
import { Button } from "@/components/ui/button";
import { DisclosureHeading } from "@/components/ui/disclosure";
import { Badge, Notice } from "@/components/ui/feedback";
import { Card } from "@/components/ui/section";
import { Time } from "@/components/ui/time";
import { type AcceptedDocument, LEGAL_TITLES, versionsOf } from "@/lib/platform/legal/schema";
import { LegalText } from "./legal-text";

export function LegalAcceptance({ documents }: { documents: AcceptedDocument[] }): ReactElement {
  const { member } = useSite();
  const router = useRouter();
  const action = useAction();
  const accept = (): Promise<void> =>
    callApi("POST", "/api/admin/legal", { accepted: versionsOf(documents) }).then(router.refresh);
  const isDue = documents.some(({ acceptance }) => !acceptance);
  return (
    <div className="grid grid-cols-1 gap-4">
      <Card className="divide-y">
        {documents.map((document) => (
          <details key={document.kind} className="px-4 py-3">
            <DisclosureHeading className="gap-2.5 text-sm">
              <span className="min-w-0">
                <span className="mr-2">{LEGAL_TITLES[document.kind]}</span>
                {document.acceptance ? (
                  <Badge tone="success">Version {document.version} accepted</Badge>
                ) : (
                  <Badge tone="warning">Version {document.version} not accepted</Badge>
                )}
                {document.acceptance && (
                  <span className="mt-1 block text-[13px] font-normal wrap-anywhere text-ink-soft">
                    By {document.acceptance.by}, on <Time value={document.acceptance.at} withTime />
                  </span>
                )}
              </span>
            </DisclosureHeading>
            <div className="py-4">
              <LegalText document={document} />
            </div>
          </details>
        ))}
      </Card>
      <Notice>{action.error?.message}</Notice>
      {isDue &&
        (member.role === "owner" ? (
          <Button variant="primary" className="w-fit" pending={action.pending} onClick={() => action.run(accept)}>
            Accept for the agency
          </Button>
        ) : (
          <p className="text-sm text-ink-soft">Only an owner can accept them.</p>
        ))}
    </div>
  );
}
