"use client";

import { UploadIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { Field } from "@/components/ui/field";

type FileFieldProps = {
  label: string;
  hint: string;
  accept: string;
  file: File | undefined;
  onChoose(file: File): void;
};

/** The input covers the whole box, so the browser itself takes a dropped file. */
export function FileField({ label, hint, accept, file, onChoose }: FileFieldProps): ReactElement {
  const t = useTranslations("summaries.source");
  return (
    <Field label={label} hint={hint}>
      {(control) => (
        <div className="relative grid grid-cols-1 justify-items-center gap-1 rounded-xl border border-dashed bg-surface px-4 py-7 text-center text-sm outline-accent-text hover:bg-muted has-focus-visible:outline-2">
          <UploadIcon className="mb-1 size-5 text-ink-soft" />
          <span dir="auto" className="font-medium wrap-anywhere">
            {file?.name ?? t("chooseFile")}
          </span>
          <span className="text-ink-soft">{file ? t("replaceFile") : t("dropFile")}</span>
          <input
            {...control}
            type="file"
            accept={accept}
            className="absolute inset-0 size-full cursor-pointer opacity-0"
            onChange={({ target }) => target.files?.[0] && onChoose(target.files[0])}
          />
        </div>
      )}
    </Field>
  );
}
