"use client";

import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { callApi } from "@/components/core/api/call-api";
import { FormDialog } from "@/components/core/api/form-dialog";
import { useAction } from "@/components/core/api/use-action";
import { SelectField, TextField } from "@/components/ui/field";
import { DEFAULT_REFRESH_DAYS, type Source } from "@/lib/assistant/knowledge/schema";
import { useBase } from "./base-context";

const readDays = (chosen: string | undefined): number | null => (chosen ? Number(chosen) : null);

function RefreshField({ days }: { days: number | null }): ReactElement {
  const t = useTranslations("knowledge");
  return (
    <SelectField label={t("address.refresh")} name="refreshDays" defaultValue={days ?? ""}>
      {[...new Set([1, 7, 30, days, null])].map((choice) => (
        <option key={choice} value={choice ?? ""}>
          {t("address.interval", { days: choice ?? 0 })}
        </option>
      ))}
    </SelectField>
  );
}

export function AddressDialog({ onClose }: { onClose(): void }): ReactElement {
  const t = useTranslations("knowledge");
  const common = useTranslations("common");
  const { path, reload } = useBase();
  const action = useAction();
  async function add({ url, extent, refreshDays }: Record<string, string>): Promise<void> {
    const source = { url, crawl: extent === "site", refreshDays: readDays(refreshDays) };
    await callApi("POST", `${path}/sources`, { sources: [source] });
    reload();
  }
  return (
    <FormDialog
      title={t("add.website")}
      description={t("address.description")}
      verb={common("add")}
      action={action}
      fields={["sources"]}
      onSubmit={add}
      onClose={onClose}
    >
      <TextField
        label={t("address.address")}
        name="url"
        required
        dir="ltr"
        inputMode="url"
        autoCapitalize="none"
        spellCheck={false}
        maxLength={2000}
        placeholder="https://example.com"
        error={action.fieldError("sources")}
      />
      <SelectField label={t("address.extent")} name="extent">
        <option value="site">{t("address.site")}</option>
        <option value="page">{t("address.page")}</option>
      </SelectField>
      <RefreshField days={DEFAULT_REFRESH_DAYS} />
    </FormDialog>
  );
}

export function ScheduleDialog({ source, onClose }: { source: Source; onClose(): void }): ReactElement {
  const t = useTranslations("knowledge");
  const common = useTranslations("common");
  const { path, reload } = useBase();
  return (
    <FormDialog
      title={t("address.schedule")}
      description={<bdi dir="ltr">{source.url}</bdi>}
      verb={common("save")}
      action={useAction()}
      onSubmit={({ refreshDays }) =>
        callApi("PATCH", `${path}/sources/${source.id}`, { refreshDays: readDays(refreshDays) }).then(reload)
      }
      onClose={onClose}
    >
      <RefreshField days={source.refreshDays} />
    </FormDialog>
  );
}
