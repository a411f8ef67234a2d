"use client";

import type { ReactElement } from "react";
import { callApi } from "@/components/core/api/call-api";
import { FormDialog } from "@/components/core/api/form-dialog";
import { useAction } from "@/components/core/api/use-action";
import { SelectField, TextField } from "@/components/ui/field";
import { DEFAULT_REFRESH_DAYS, type Source } from "@/lib/assistant/knowledge/schema";
import { useBase } from "./base-context";
import { describeRefresh } from "./describe";

const readDays = (chosen: string | undefined): number | null => (chosen ? Number(chosen) : null);

function RefreshField({ days }: { days: number | null }): ReactElement {
  return (
    <SelectField label="Look for changes" name="refreshDays" defaultValue={days ?? ""}>
      {[...new Set([1, 7, 30, days, null])].map((choice) => (
        <option key={choice} value={choice ?? ""}>
          {describeRefresh(choice)}
        </option>
      ))}
    </SelectField>
  );
}

export function AddressDialog({ onClose }: { onClose(): void }): ReactElement {
  const { path, reload } = useBase();
  const action = useAction();
  async function add({ url, extent, refreshDays }: Record<string, string>): Promise<void> {
    const source = { url, crawl: extent === "site", refreshDays: readDays(refreshDays) };
    await callApi("POST", `${path}/sources`, { sources: [source] });
    reload();
  }
  return (
    <FormDialog
      title="Add a website"
      description="Public pages are read in the background, so you need not wait here."
      verb="Add"
      action={action}
      fields={["sources"]}
      onSubmit={add}
      onClose={onClose}
    >
      <TextField
        label="Address"
        name="url"
        required
        inputMode="url"
        autoCapitalize="none"
        spellCheck={false}
        maxLength={2000}
        placeholder="https://example.com"
        error={action.fieldError("sources")}
      />
      <SelectField label="What to read" name="extent">
        <option value="site">The whole website</option>
        <option value="page">Only this page</option>
      </SelectField>
      <RefreshField days={DEFAULT_REFRESH_DAYS} />
    </FormDialog>
  );
}

export function ScheduleDialog({ source, onClose }: { source: Source; onClose(): void }): ReactElement {
  const { path, reload } = useBase();
  return (
    <FormDialog
      title="Change the schedule"
      description={source.url}
      verb="Save"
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
