"use client";

import { XIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactElement, ReactNode } from "react";
import { Button, IconButton } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import { ProgressBar } from "@/components/ui/progress-bar";
import { Card } from "@/components/ui/section";
import { useBase } from "./base-context";
import type { Upload } from "./use-uploads";

function UploadRow({ upload }: { upload: Upload }): ReactElement {
  const t = useTranslations("knowledge.uploads");
  const common = useTranslations("common");
  const { resend, remove } = useBase().uploads;
  const { file, progress, namesake, error } = upload;
  return (
    <li className="flex flex-wrap items-center justify-end gap-2 py-2.5 ps-4 pe-3">
      <div className="min-w-0 flex-1 basis-48 text-[13px] wrap-anywhere">
        <p className="text-sm font-medium">
          <bdi>{file.name}</bdi>
        </p>
        {error && (
          <p role="alert" className="text-danger">
            {error}
          </p>
        )}
        {namesake && (
          <p role="status" className="text-ink-soft">
            {t("namesake")}
          </p>
        )}
        {!error && !namesake && (
          <ProgressBar label={t("sending", { name: file.name })} percent={100 * progress} className="my-1.5" />
        )}
      </div>
      <div className="flex gap-2">
        {namesake && (
          <>
            <Button size="small" onClick={() => resend(upload, namesake)}>
              {t("replace")}
            </Button>
            <Button size="small" onClick={() => resend(upload, "new")}>
              {t("keepBoth")}
            </Button>
          </>
        )}
        {error && (
          <Button size="small" onClick={() => resend(upload)}>
            {common("tryAgain")}
          </Button>
        )}
        <IconButton label={t("remove", { name: file.name })} onClick={() => remove(upload)}>
          <XIcon />
        </IconButton>
      </div>
    </li>
  );
}

export function UploadList(): ReactNode {
  const t = useTranslations("knowledge.uploads");
  const { items, resend } = useBase().uploads;
  const clashing = items.filter(({ namesake }) => namesake);
  function replaceAll(): void {
    for (const upload of clashing) resend(upload, upload.namesake);
  }
  if (items.length === 0) return null;
  return (
    <>
      <Notice
        tone="neutral"
        action={
          <Button size="small" onClick={replaceAll}>
            {t("replaceAll")}
          </Button>
        }
      >
        {clashing.length > 1 && t("namesakes", { count: clashing.length })}
      </Notice>
      <Card>
        <ul aria-label={t("label")} className="max-h-80 divide-y overflow-y-auto">
          {items.map((upload) => (
            <UploadRow key={upload.key} upload={upload} />
          ))}
        </ul>
      </Card>
    </>
  );
}
