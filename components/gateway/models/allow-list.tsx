"use client";

import { PlusIcon, XIcon } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactElement, useState } from "react";
import { toast } from "sonner";
import { callApi } from "@/components/core/api/call-api";
import { useAction } from "@/components/core/api/use-action";
import { Button, IconButton } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import { Input } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { Card, Section } from "@/components/ui/section";
import type { ModelChoice, ModelSettings } from "@/lib/gateway/models/schema";
import { ModelCombobox } from "./model-combobox";
import { ModelName } from "./model-name";

type Entry = { model: string; displayName: string };

export function AllowList({
  settings,
  available,
}: {
  settings: ModelSettings;
  available: ModelChoice[] | undefined;
}): ReactElement {
  const router = useRouter();
  const action = useAction();
  const saved = settings.allowed.map(({ model, displayName }): Entry => ({ model, displayName: displayName ?? "" }));
  const [entries, setEntries] = useState(saved);
  const has = (id: string): boolean => entries.some(({ model }) => model === id);

  async function save(): Promise<void> {
    const { chat } = settings.tasks;
    // A default that is no longer allowed gives way to the first of the list.
    const tasks = chat && entries.length > 0 && !has(chat) ? { chat: null } : undefined;
    await callApi("PATCH", "/api/admin/models", { allowed: entries, tasks });
    toast.success("The list is saved.");
    router.refresh();
  }
  return (
    <Section
      title="Allowed models"
      description="Members choose from this list. Give a model a display name, and they see neither its vendor nor its real name."
    >
      <Form pending={action.pending} onSubmit={() => action.run(save)} className="gap-3">
        <Card className="divide-y">
          {entries.length === 0 && (
            <p className="px-4 py-4 text-sm text-ink-soft">
              No list yet: members may pick any model that your keys reach.
            </p>
          )}
          {entries.map((entry) => (
            <div key={entry.model} className="flex flex-wrap items-center gap-2 px-4 py-3">
              <div className="flex min-w-0 flex-1 basis-56">
                <ModelName model={entry.model} />
              </div>
              <div className="flex w-full items-center gap-1 sm:w-80">
                <Input
                  aria-label={`Display name for ${entry.model}`}
                  placeholder="Display name (optional)"
                  className="h-9"
                  maxLength={60}
                  value={entry.displayName}
                  onChange={({ target }) =>
                    setEntries(
                      entries.map((other) => (other === entry ? { ...entry, displayName: target.value } : other)),
                    )
                  }
                />
                <IconButton
                  label={`Remove ${entry.model} from the list`}
                  onClick={() => setEntries(entries.filter((other) => other !== entry))}
                >
                  <XIcon />
                </IconButton>
              </div>
            </div>
          ))}
        </Card>
        <Notice>{action.error?.message}</Notice>
        <div className="flex justify-between gap-2">
          <ModelCombobox
            models={available?.filter(({ id }) => !has(id))}
            allowTyped
            onChoose={(model) => !has(model) && setEntries([...entries, { model, displayName: "" }])}
          >
            <Button>
              <PlusIcon />
              Allow a model
            </Button>
          </ModelCombobox>
          {JSON.stringify(entries) !== JSON.stringify(saved) && (
            <Button type="submit" variant="primary" pending={action.pending}>
              Save the list
            </Button>
          )}
        </div>
      </Form>
    </Section>
  );
}
