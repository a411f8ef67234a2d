"use client";

import { useRouter } from "next/navigation";
import { useLocale, useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { callApi } from "@/components/core/api/call-api";
import { FormDialog } from "@/components/core/api/form-dialog";
import { useAction } from "@/components/core/api/use-action";
import { Button } from "@/components/ui/button";
import { NumberField } from "@/components/ui/number-field";
import { formatMonth, MAX_MARKUP_PERCENT } from "@/lib/gateway/reports/schema";

type MarkupProps = { month: string; percent: number; workspace?: { id: string; ownPercent?: number | null } };

export function MarkupButton({ month, percent, workspace }: MarkupProps): ReactElement {
  const t = useTranslations("usage.markup");
  const locale = useLocale();
  const router = useRouter();
  const action = useAction();
  const [isOpen, setOpen] = useState(false);
  function open(): void {
    action.reset();
    setOpen(true);
  }
  async function save(typed: string | undefined): Promise<void> {
    await callApi("PUT", "/api/admin/reports/markup", {
      month,
      workspaceId: workspace?.id,
      percent: typed ? Number(typed) : null,
    });
    router.refresh();
  }
  return (
    <>
      <Button onClick={open}>{t("button", { percent })}</Button>
      {isOpen && (
        <FormDialog
          title={t(workspace ? "ofWorkspace" : "byDefault")}
          description={t("description", { month: formatMonth(month, locale) })}
          verb={t("save")}
          action={action}
          fields={["percent"]}
          onSubmit={(values) => save(values.percent)}
          onClose={() => setOpen(false)}
        >
          <NumberField
            label={t("percent")}
            name="percent"
            unit="percent"
            max={MAX_MARKUP_PERCENT}
            decimals={2}
            hint={workspace && t("hint")}
            defaultValue={workspace ? workspace.ownPercent : percent}
            error={action.fieldError("percent")}
          />
        </FormDialog>
      )}
    </>
  );
}
