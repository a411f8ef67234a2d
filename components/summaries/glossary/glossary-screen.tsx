"use client";

import { ArrowLeftIcon, PencilIcon, PlusIcon, Trash2Icon } from "lucide-react";
import Link from "next/link";
import { useRouter } from "next/navigation";
import { type ReactElement, useState } from "react";
import { callApi } from "@/components/core/api/call-api";
import { ConfirmDialog } from "@/components/core/api/confirm-dialog";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { Button, buttonClass, IconButton } from "@/components/ui/button";
import { Badge } from "@/components/ui/feedback";
import { Card, Section } from "@/components/ui/section";
import type { Glossary, GlossaryEntry, GlossaryKind } from "@/lib/summaries/glossary/schema";
import { GlossaryEntryDialog, KIND_NOUNS } from "./glossary-entry-dialog";

const SECTIONS: { kind: GlossaryKind; title: string; description: string }[] = [
  { kind: "type", title: "Types", description: "Kinds of thing that claims speak of, such as a product or a study." },
  { kind: "object", title: "Named objects", description: "Particular people, products, places and events." },
  { kind: "relation", title: "Relation types", description: "The ways in which one claim can bear on another." },
];

export function GlossaryScreen({ glossary, summaryId }: { glossary: Glossary; summaryId?: string }): ReactElement {
  const router = useRouter();
  const [editing, setEditing] = useState<{ kind: GlossaryKind; entry?: GlossaryEntry }>();
  const [deleting, setDeleting] = useState<GlossaryEntry>();
  return (
    <SettingsPage
      title="Glossary"
      description={`The names that ${glossary.workspaceName} uses. Extraction is told to use them, and marks them in the claims that it finds.`}
      action={
        <Link href={`/summaries/${summaryId ?? ""}`} className={buttonClass()}>
          <ArrowLeftIcon />
          {summaryId ? "Back to the summary" : "Summaries"}
        </Link>
      }
    >
      {SECTIONS.map(({ kind, title, description }) => {
        const entries = glossary.entries.filter((entry) => entry.kind === kind);
        return (
          <Section
            key={kind}
            title={title}
            description={description}
            action={
              <Button size="small" aria-label={`Add a ${KIND_NOUNS[kind]}`} onClick={() => setEditing({ kind })}>
                <PlusIcon />
                Add
              </Button>
            }
          >
            <Card>
              {entries.length === 0 && <p className="px-4 py-3 text-sm text-ink-soft">None yet.</p>}
              <ul className="divide-y">
                {entries.map((entry) => {
                  const badge = entry.isBuiltIn
                    ? "Built in"
                    : glossary.entries.find(({ id }) => id === entry.typeId)?.name;
                  return (
                    <li key={entry.id} className="flex items-center gap-1 px-4 py-3">
                      <div className="min-w-0 flex-1 wrap-anywhere">
                        <p className="text-sm font-medium">
                          {entry.name} {badge && <Badge className="whitespace-normal">{badge}</Badge>}
                        </p>
                        <p className="text-[13px] text-ink-soft">{entry.definition}</p>
                      </div>
                      {!entry.isBuiltIn && (
                        <>
                          <IconButton label={`Edit ${entry.name}`} onClick={() => setEditing({ kind, entry })}>
                            <PencilIcon />
                          </IconButton>
                          <IconButton label={`Delete ${entry.name}`} onClick={() => setDeleting(entry)}>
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
          title={`Delete “${deleting.name}”?`}
          description="It leaves the glossary for good. Claims keep their words."
          verb="Delete"
          onConfirm={() => callApi("DELETE", `/api/glossary/${deleting.id}`).then(router.refresh)}
          onClose={() => setDeleting(undefined)}
        />
      )}
    </SettingsPage>
  );
}
