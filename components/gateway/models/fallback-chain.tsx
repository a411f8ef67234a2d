"use client";

import { ArrowDownIcon, ArrowUpIcon, PlusIcon, XIcon } from "lucide-react";
import { type ReactElement, useState } from "react";
import { toast } from "sonner";
import { callApi } from "@/components/core/api/call-api";
import { useAction } from "@/components/core/api/use-action";
import { Button, IconButton } from "@/components/ui/button";
import { Card, Section } from "@/components/ui/section";
import { MAX_FALLBACKS, type ModelChoice, type ModelSettings } from "@/lib/gateway/models/schema";
import { ModelCombobox } from "./model-combobox";
import { ModelName } from "./model-name";

export function FallbackChain({
  settings,
  available,
}: {
  settings: ModelSettings;
  available: ModelChoice[] | undefined;
}): ReactElement {
  const action = useAction({ toastErrors: true });
  const [chain, setChain] = useState(settings.fallbacks);
  const save = (models: string[]): Promise<boolean> =>
    action.run(async () => {
      setChain((await callApi<{ models: string[] }>("PUT", "/api/admin/fallbacks", { models })).models);
      toast.success("The fallbacks are saved.");
    });
  const moveUp = (index: number): string[] =>
    chain.toSpliced(index - 1, 2, ...chain.slice(index - 1, index + 1).reverse());
  return (
    <Section
      title="Fallbacks"
      description="When a model fails before its first word, these are tried at once, in order, each on its own key."
    >
      <Card>
        {chain.length === 0 && (
          <p className="px-4 py-4 text-sm text-ink-soft">
            No fallbacks: a busy model is tried three times, and then the member is told.
          </p>
        )}
        <ol className="divide-y">
          {chain.map((model, index) => (
            <li key={model} className="flex items-center gap-1 py-2.5 pr-2 pl-4">
              <span className="mr-2 grid size-6 shrink-0 place-items-center rounded-full bg-muted text-xs font-medium text-ink-soft">
                {index + 1}
              </span>
              <div className="flex min-w-0 flex-1">
                <ModelName model={model} />
              </div>
              <IconButton label={`Move ${model} up`} disabled={index === 0} onClick={() => save(moveUp(index))}>
                <ArrowUpIcon />
              </IconButton>
              <IconButton
                label={`Move ${model} down`}
                disabled={index === chain.length - 1}
                onClick={() => save(moveUp(index + 1))}
              >
                <ArrowDownIcon />
              </IconButton>
              <IconButton label={`Remove ${model} from the fallbacks`} onClick={() => save(chain.toSpliced(index, 1))}>
                <XIcon />
              </IconButton>
            </li>
          ))}
        </ol>
      </Card>
      <ModelCombobox
        models={available?.filter(({ id }) => !chain.includes(id))}
        allowTyped
        onChoose={(model) => save([...chain, model])}
      >
        <Button className="w-fit" disabled={chain.length >= MAX_FALLBACKS}>
          <PlusIcon />
          Add a fallback
        </Button>
      </ModelCombobox>
    </Section>
  );
}
