"use client";

import { GlobeIcon, type LucideIcon, MessagesSquareIcon, TextIcon, UploadIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactElement, type Ref, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { DropZone } from "@/components/core/api/drop-zone";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import { FileInput } from "@/components/ui/file-input";
import { AddressDialog } from "./address-dialog";
import { useBase } from "./base-context";
import { ImportDialog } from "./import-dialog";
import { TextDialog } from "./text-dialog";
import { UploadList } from "./upload-list";

type TileProps = { icon: LucideIcon; name: string; hint: string; onClick(): void; ref?: Ref<HTMLButtonElement> };

function Tile({ icon: Picture, name, hint, ...button }: TileProps): ReactElement {
  return (
    <button
      type="button"
      {...button}
      className="grid content-start gap-0.5 rounded-xl border bg-surface p-3.5 text-start shadow-xs transition hover:bg-muted"
    >
      <Picture className="mb-2 size-5 text-accent-text" />
      <span className="text-sm font-medium">{name}</span>
      <span className="text-[13px] text-ink-soft">{hint}</span>
    </button>
  );
}

export function AddSources(): ReactElement {
  const t = useTranslations("knowledge.add");
  const { uploads } = useBase();
  const picker = useRef<HTMLInputElement>(null);
  const sheetPicker = useRef<HTMLInputElement>(null);
  const pairTile = useRef<HTMLButtonElement>(null);
  const [dialog, setDialog] = useState<"address" | "text" | "pair" | File>();
  const importFirst = ([file]: File[]): void => file && setDialog(file);
  const close = (): void => setDialog(undefined);
  /** The button that began the import has gone with its own dialog, so it cannot take the focus back. */
  function closeImport(): void {
    flushSync(close);
    pairTile.current?.focus();
  }
  return (
    <section aria-label={t("label")} className="grid grid-cols-1 gap-3">
      <div className="grid grid-cols-2 gap-3 lg:grid-cols-4">
        <Tile icon={UploadIcon} name={t("files")} hint={t("filesHint")} onClick={() => picker.current?.click()} />
        <Tile icon={GlobeIcon} name={t("website")} hint={t("websiteHint")} onClick={() => setDialog("address")} />
        <Tile icon={TextIcon} name={t("text")} hint={t("textHint")} onClick={() => setDialog("text")} />
        <Tile
          ref={pairTile}
          icon={MessagesSquareIcon}
          name={t("pairs")}
          hint={t("pairsHint")}
          onClick={() => setDialog("pair")}
        />
      </div>
      <FileInput ref={picker} multiple label={t("filePicker")} onFiles={uploads.add} />
      <FileInput ref={sheetPicker} label={t("sheetPicker")} accept=".csv,.tsv,.txt,.xlsx" onFiles={importFirst} />
      <UploadList />
      {dialog === "pair" ? (
        <DropZone title={t("dropSheet")} onFiles={importFirst}>
          {t("dropSheetText")}
        </DropZone>
      ) : (
        <DropZone title={t("dropFiles")} onFiles={uploads.add}>
          {t("dropFilesText", { limit: uploads.limit })}
        </DropZone>
      )}
      {dialog === "address" && <AddressDialog onClose={close} />}
      {dialog === "text" && <TextDialog kind="text" onClose={close} />}
      {dialog === "pair" && (
        <TextDialog kind="pair" onClose={close}>
          <Notice
            tone="neutral"
            action={
              <Button size="small" onClick={() => sheetPicker.current?.click()}>
                {t("importSheet")}
              </Button>
            }
          >
            {t("haveMany")}
          </Notice>
        </TextDialog>
      )}
      {typeof dialog === "object" && <ImportDialog file={dialog} onClose={closeImport} />}
    </section>
  );
}
