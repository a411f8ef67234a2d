"use client";

import type { ReactElement } from "react";
import { Button, buttonClass } from "@/components/ui/button";
import { CopyField } from "@/components/ui/copy";
import { Dialog, DialogActions } from "@/components/ui/dialog";

type LinkProps = { title: string; description: string; url: string; openLabel?: string; onClose(): void };

/** Shows a single-use link, which cannot be shown again. */
export function LinkDialog({ title, description, url, openLabel, onClose }: LinkProps): ReactElement {
  return (
    <Dialog title={title} description={description} onClose={onClose}>
      <div className="grid grid-cols-1 gap-4">
        <CopyField label="Link" value={url} />
        <DialogActions>
          <Button onClick={onClose}>Done</Button>
          {openLabel && (
            <a href={url} className={buttonClass({ variant: "primary" })}>
              {openLabel}
            </a>
          )}
        </DialogActions>
      </div>
    </Dialog>
  );
}
