"use client";

import { useRouter } from "next/navigation";
import type { ReactElement } from "react";
import { useAction } from "@/components/core/api/use-action";
import { Card } from "@/components/ui/section";
import { SwitchField } from "@/components/ui/switch";

type SwitchRowProps = {
  title: string;
  description: string;
  checked: boolean;
  save(checked: boolean): Promise<unknown>;
};

/** A setting that saves as soon as it is switched. */
export function SwitchRow({ save, ...field }: SwitchRowProps): ReactElement {
  const router = useRouter();
  const action = useAction({ toastErrors: true });
  return (
    <Card className="p-4">
      <SwitchField {...field} onCheckedChange={(on) => action.run(() => save(on).then(router.refresh))} />
    </Card>
  );
}
