"use client";

import { useRouter } from "next/navigation";
import type { ReactElement } from "react";
import { toast } from "sonner";
import { callApi } from "@/components/core/api/call-api";
import { useAction } from "@/components/core/api/use-action";
import { useSite } from "@/components/core/site/site-context";
import { Card, Section } from "@/components/ui/section";
import { listTasks, type ModelChoice, type ModelSettings, type Task } from "@/lib/gateway/models/schema";
import { ModelSelect } from "./model-select";

const LABELS: Record<Task, [title: string, unset: string]> = {
  chat: ["Default for chat", "Automatic: your provider's default"],
  titles: ["Chat titles", "Same as chat"],
  summaries: ["Summaries", "Same as chat"],
  claims: ["Claims", "Same as chat"],
};

export function TaskModels({
  settings,
  available,
}: {
  settings: ModelSettings;
  available: ModelChoice[] | undefined;
}): ReactElement {
  const { tenant } = useSite();
  const router = useRouter();
  const action = useAction({ toastErrors: true });
  const allowed = available?.filter(
    ({ id }) => settings.allowed.length === 0 || settings.allowed.some(({ model }) => model === id),
  );
  const save = (task: Task, model: string | null): Promise<boolean> =>
    action.run(async () => {
      await callApi("PATCH", "/api/admin/models", { tasks: { [task]: model } });
      toast.success("Saved.");
      router.refresh();
    });
  return (
    <Section title="Model for each task">
      <Card className="divide-y">
        {listTasks(tenant).map((task) => {
          const [title, unset] = LABELS[task];
          return (
            <div key={task} className="flex flex-wrap items-center gap-x-2 gap-y-2 px-4 py-3">
              <span className="flex-1 basis-40 text-sm font-medium">{title}</span>
              <div className="w-full sm:w-80">
                <ModelSelect
                  label={title}
                  unset={unset}
                  models={task === "chat" ? allowed : available}
                  value={settings.tasks[task]}
                  onChange={(model) => save(task, model)}
                />
              </div>
            </div>
          );
        })}
      </Card>
    </Section>
  );
}
