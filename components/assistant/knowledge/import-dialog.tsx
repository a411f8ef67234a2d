"use client";

import { useTranslations } from "next-intl";
import { type ReactElement, useId, useState } from "react";
import { toast } from "sonner";
import useSWR from "swr";
import { type ApiError, callApi, tooLarge } from "@/components/core/api/call-api";
import { useAction } from "@/components/core/api/use-action";
import { useUploadLimit } from "@/components/core/site/site-context";
import { Button } from "@/components/ui/button";
import { Dialog, DialogActions } from "@/components/ui/dialog";
import { Notice, Skeleton } from "@/components/ui/feedback";
import { Form } from "@/components/ui/form";
import { MAX_SOURCE_FILE_BYTES } from "@/lib/assistant/knowledge/schema";
import type { ImportReport } from "@/lib/assistant/pairs/schema";
import { useBase } from "./base-context";
import { type Choices, ImportChoices } from "./import-choices";
import { ImportPreview } from "./import-preview";
import { nameFile } from "./use-uploads";

/** The file is sent again for each preview, so that the server keeps nothing until it is imported. */
const ASK_ONCE = { revalidateOnFocus: false, revalidateOnReconnect: false, shouldRetryOnError: false };

export function ImportDialog({ file, onClose }: { file: File; onClose(): void }): ReactElement {
  const t = useTranslations("knowledge.import");
  const common = useTranslations("common");
  const { path, reload } = useBase();
  const maxBytes = useUploadLimit(MAX_SOURCE_FILE_BYTES);
  const action = useAction();
  const [choices, setChoices] = useState<Choices>({});

  async function send(preview: boolean): Promise<ImportReport> {
    if (file.size > maxBytes) throw tooLarge("file", maxBytes);
    const given = Object.entries({ ...choices, name: nameFile(file), preview });
    const query = new URLSearchParams(given.map(([name, value]) => [name, `${value}`]));
    return callApi("POST", `${path}/pairs?${query}`, file);
  }
  const options = { ...ASK_ONCE, keepPreviousData: true };
  const { data, error, isValidating } = useSWR<ImportReport, ApiError>([useId(), choices], () => send(true), options);

  async function importPairs(): Promise<void> {
    // An import that ran out of room has still added some.
    const { added, changed } = await send(false).finally(reload);
    toast.success(t("done", { count: added + changed }));
    onClose();
  }
  const wanted = data && !error ? data.added + data.changed : 0;
  return (
    <Dialog
      isWide
      title={t("title", { name: file.name })}
      description={t("description")}
      locked={action.pending}
      onClose={onClose}
    >
      <Form pending={action.pending} onSubmit={() => action.run(importPairs)}>
        {!data && !error && <Skeleton className="h-64" />}
        {data && <ImportChoices report={data} choices={choices} onChange={setChoices} />}
        {data && !error && <ImportPreview report={data} />}
        <Notice>{error?.message ?? action.formError()}</Notice>
        <DialogActions>
          <Button disabled={action.pending} onClick={onClose}>
            {common("cancel")}
          </Button>
          <Button type="submit" variant="primary" disabled={wanted === 0} pending={action.pending || isValidating}>
            {t("submit", { count: wanted })}
          </Button>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
