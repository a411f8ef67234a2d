"use client";

import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { Button, buttonClass } from "@/components/ui/button";
import { CopyField } from "@/components/ui/copy";
import { Dialog, DialogActions } from "@/components/ui/dialog";

type SecretProps = {
  title: string;
  description: string;
  secret: string;
  label?: string;
  openLabel?: string;
  onClose(): void;
};

/** Shows a single-use link or a token, which cannot be shown again. */
export function SecretDialog({ title, description, secret, label, openLabel, onClose }: SecretProps): ReactElement {
  const t = useTranslations("common");
  return (
    <Dialog title={title} description={description} onClose={onClose}>
      <div className="grid grid-cols-1 gap-4">
        <CopyField label={label ?? t("link")} value={secret} />
        <DialogActions>
          <Button variant={openLabel ? "secondary" : "primary"} onClick={onClose}>
            {t("done")}
          </Button>
          {openLabel && (
            <a href={secret} className={buttonClass({ variant: "primary" })}>
              {openLabel}
            </a>
          )}
        </DialogActions>
      </div>
    </Dialog>
  );
}
