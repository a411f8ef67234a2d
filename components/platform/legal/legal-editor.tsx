"use client";

import { useRouter } from "next/navigation";
import { type ReactElement, useState } from "react";
import { toast } from "sonner";
import { callApi } from "@/components/core/api/call-api";
import { useAction } from "@/components/core/api/use-action";
import { Button } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { Notice } from "@/components/ui/feedback";
import { TextareaField } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { Section } from "@/components/ui/section";
import { LEGAL_TITLES, type LegalDocument } from "@/lib/platform/legal/schema";

export function LegalEditor({
  document: { kind, version, body, isReviewed },
}: {
  document: LegalDocument;
}): ReactElement {
  const router = useRouter();
  const action = useAction();
  const [draft, setDraft] = useState({ body: body.trim(), isReviewed });
  async function publish(): Promise<void> {
    await callApi("PUT", `/api/operator/legal/${kind}`, draft);
    toast.success("Published. Each agency's owner is now asked to accept it.");
    router.refresh();
  }
  return (
    <Section
      title={LEGAL_TITLES[kind]}
      description={
        <>
          Version {version} is{" "}
          <a href={`/legal/${kind}`} className="link">
            public
          </a>
          .
        </>
      }
    >
      <Notice tone="warning">
        {!isReviewed && "This is a template, and is marked as one. It needs a lawyer's review before you rely on it."}
      </Notice>
      <Form pending={action.pending} onSubmit={() => action.run(publish)}>
        <TextareaField
          label="Text, in Markdown"
          rows={12}
          value={draft.body}
          onChange={({ target }) => setDraft({ ...draft, body: target.value })}
          error={action.fieldError("body") ?? action.error?.message}
        />
        <div className="flex flex-wrap items-center justify-between gap-3">
          <Checkbox
            checked={draft.isReviewed}
            onChange={({ target }) => setDraft({ ...draft, isReviewed: target.checked })}
          >
            A lawyer has reviewed this text
          </Checkbox>
          <Button
            type="submit"
            variant="primary"
            pending={action.pending}
            disabled={draft.body.trim() === body.trim() && draft.isReviewed === isReviewed}
          >
            Publish version {version + 1}
          </Button>
        </div>
      </Form>
    </Section>
  );
}
