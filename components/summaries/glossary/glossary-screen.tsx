"use client";

import { PencilIcon, PlusIcon, Trash2Icon } from "lucide-react";
import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { callApi } from "@/components/core/api/call-api";
import { ConfirmDialog } from "@/components/core/api/confirm-dialog";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { BackLink } from "@/components/ui/back-link";
import { Button, IconButton } from "@/components/ui/button";
import { Badge } from "@/components/ui/feedback";
import { Card, Section } from "@/components/ui/section";
import { GLOSSARY_KINDS, type Glossary, type GlossaryEntry, type GlossaryKind } from "@/lib/summaries/glossary/schema";
import { GlossaryEntryDialog } from "./glossary-entry-dialog";

export function GlossaryScreen({ glossary, summaryId }: { glossary: Glossary; summaryId?: string }): ReactElement {
  const t = useTranslations("claims.glossary");
  const common = useTranslations("common");
  const router = useRouter();
  const [editing, setEditing] = useState<{ kind: GlossaryKind; entry?: GlossaryEntry }>();
  const [deleting, setDeleting] = useState<GlossaryEntry>();
  return (
    <SettingsPage
      title={t("title")}
      description={t("description", { workspace: glossary.workspaceName })}
      back={<BackLink href={`/summaries/${summaryId ?? ""}`}>{t(summaryId ? "backToSummary" : "backToList")}</BackLink>}
    >
      {GLOSSARY_KINDS.map((kind) => {
        const entries = glossary.entries.filter((entry) => entry.kind === kind);
        return (
          <Section
            key={kind}
            title={t(`${kind}.title`)}
            description={t(`${kind}.description`)}
            action={
              <Button size="small" aria-label={t(`${kind}.add`)} onClick={() => setEditing({ kind })}>
                <PlusIcon />
                {common("add")}
              </Button>
            }
          >
            <Card>
              {entries.length === 0 && <p className="px-4 py-3 text-sm text-ink-soft">{t("empty")}</p>}
              <ul className="divide-y">
                {entries.map((entry) => {
                  const badge = entry.isBuiltIn
                    ? t("builtIn")
                    : glossary.entries.find(({ id }) => id === entry.typeId)?.name;
                  return (
                    <li key={entry.id} className="flex items-center gap-1 px-4 py-3">
                      <div className="min-w-0 flex-1 wrap-anywhere">
                        <p className="text-sm font-medium">
                          <bdi>{entry.name}</bdi> {badge && <Badge className="whitespace-normal">{badge}</Badge>}
                        </p>
                        <p className="text-[13px] text-ink-soft">
                          <bdi>{entry.definition}</bdi>
                        </p>
                      </div>
                      {!entry.isBuiltIn && (
                        <>
                          <IconButton
                            label={t("editEntry", { name: entry.name })}
                            onClick={() => setEditing({ kind, entry })}
                          >
                            <PencilIcon />
                          </IconButton>
                          <IconButton label={t("deleteEntry", { name: entry.name })} onClick={() => setDeleting(entry)}>
                            <Trash2Icon />
                          </IconButton>
                        </>
                      )}
                    </li>
                  );
                })}
              </ul>
            </Card>
          </Section>
        );
      })}
      {editing && (
        <GlossaryEntryDialog
          glossary={glossary}
          {...editing}
          onSaved={router.refresh}
          onClose={() => setEditing(undefined)}
        />
      )}
      {deleting && (
        <ConfirmDialog
          title={t("deleteTitle", { name: deleting.name })}
          description={t("deleteWarning")}
          verb={common("delete")}
          onConfirm={() => callApi("DELETE", `/api/glossary/${deleting.id}`).then(router.refresh)}
          onClose={() => setDeleting(undefined)}
        />
      )}
    </SettingsPage>
  );
}
