"use client";

import { useRouter } from "next/navigation";
import { type ReactElement, useId } from "react";
import { useAction } from "@/components/core/api/use-action";
import { Card } from "@/components/ui/section";
import { Switch } from "@/components/ui/switch";

type SwitchRowProps = {
  title: string;
  description: string;
  checked: boolean;
  save(checked: boolean): Promise<unknown>;
};

/** A setting that saves as soon as it is switched. */
export function SwitchRow({ title, description, checked, save }: SwitchRowProps): ReactElement {
  const id = useId();
  const router = useRouter();
  const action = useAction({ toastErrors: true });
  return (
    <Card className="flex items-center gap-6 p-4">
      <div className="min-w-0 flex-1">
        <label htmlFor={id} className="text-sm font-medium">
          {title}
        </label>
        <p className="mt-0.5 text-[13px] text-ink-soft">{description}</p>
      </div>
      <Switch id={id} checked={checked} onCheckedChange={(on) => action.run(() => save(on).then(router.refresh))} />
    </Card>
  );
}
