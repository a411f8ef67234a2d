"use client";

import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { callApi } from "@/components/core/api/call-api";
import { useAction } from "@/components/core/api/use-action";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Badge, Notice } from "@/components/ui/feedback";
import { Input } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { MAX_QUERY_CHARACTERS, type Passage } from "@/lib/assistant/knowledge/schema";
import { useBase } from "./base-context";
import { PageLink } from "./page-link";
import { PassageText } from "./passage-text";
import { KIND_ICONS } from "./source-row";

function Found({ passage }: { passage: Passage }): ReactElement {
  const t = useTranslations("knowledge.question");
  const { kind, title, text, url, page, slide, sheet } = passage;
  const Picture = KIND_ICONS[kind];
  return (
    <li className="grid grid-cols-1 gap-1.5 rounded-xl border p-4 text-sm wrap-anywhere">
      <h3 className="flex items-start gap-2 font-medium">
        <Picture className="mt-0.5 size-4 shrink-0 text-ink-soft" />
        <span className="min-w-0 flex-1">
          <bdi>{title}</bdi>
        </span>
        {page !== undefined && <Badge>{t("page", { page })}</Badge>}
        {slide !== undefined && <Badge>{t("slide", { slide })}</Badge>}
        {sheet !== undefined && <Badge>{t("sheet", { sheet })}</Badge>}
      </h3>
      <PassageText text={text} />
      {url && (
        <p className="text-[13px]">
          <PageLink url={url} />
        </p>
      )}
    </li>
  );
}

export function TryQuestionDialog({ onClose }: { onClose(): void }): ReactElement {
  const t = useTranslations("knowledge.question");
  const common = useTranslations("common");
  const { path } = useBase();
  const action = useAction();
  const [passages, setPassages] = useState<Passage[]>();
  async function search({ query }: Record<string, string>): Promise<void> {
    const found = await callApi<{ passages: Passage[] }>("POST", `${path}/search`, { query });
    setPassages(found.passages);
  }
  return (
    <Dialog isWide title={t("title")} description={t("description")} onClose={onClose}>
      <Form pending={action.pending} onSubmit={(values) => action.run(() => search(values))}>
        <div className="flex gap-2">
          <Input
            name="query"
            aria-label={t("label")}
            dir="auto"
            required
            autoComplete="off"
            maxLength={MAX_QUERY_CHARACTERS}
            placeholder={t("example")}
          />
          <Button type="submit" variant="primary" size="large" pending={action.pending}>
            {common("search")}
          </Button>
        </div>
        <Notice>{action.formError()}</Notice>
      </Form>
      {passages && !action.error && (
        <>
          <p role="status" className="mt-4 text-[13px] text-ink-soft">
            {passages.length > 0 ? t("found", { count: passages.length }) : t("nothing")}
          </p>
          <ol aria-label={t("passages")} className="mt-2 grid grid-cols-1 gap-2">
            {passages.map((passage) => (
              <Found key={passage.id} passage={passage} />
            ))}
          </ol>
        </>
      )}
    </Dialog>
  );
}
