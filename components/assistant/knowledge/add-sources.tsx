"use client";

import { GlobeIcon, type LucideIcon, MessagesSquareIcon, TextIcon, UploadIcon } from "lucide-react";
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
      className="grid content-start gap-0.5 rounded-xl border bg-surface p-3.5 text-left shadow-xs transition hover:bg-muted"
    >
      <Picture className="mb-2 size-5 text-accent-text" />
      <span className="text-sm font-medium">{name}</span>
      <span className="text-[13px] text-ink-soft">{hint}</span>
    </button>
  );
}

export function AddSources(): ReactElement {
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
    <section aria-label="Add sources" className="grid grid-cols-1 gap-3">
      <div className="grid grid-cols-2 gap-3 lg:grid-cols-4">
        <Tile icon={UploadIcon} name="Add files" hint="Or drop them here" onClick={() => picker.current?.click()} />
        <Tile
          icon={GlobeIcon}
          name="Add a website"
          hint="All of it, or one page"
          onClick={() => setDialog("address")}
        />
        <Tile icon={TextIcon} name="Add text" hint="Type or paste it" onClick={() => setDialog("text")} />
        <Tile
          ref={pairTile}
          icon={MessagesSquareIcon}
          name="Add Q&A"
          hint="Type or import them"
          onClick={() => setDialog("pair")}
        />
      </div>
      <FileInput ref={picker} multiple label="Files to add" onFiles={uploads.add} />
      <FileInput ref={sheetPicker} label="Spreadsheet to import" accept=".csv,.tsv,.txt,.xlsx" onFiles={importFirst} />
      <UploadList />
      {dialog === "pair" ? (
        <DropZone title="Drop to import" onFiles={importFirst}>
          A CSV or XLSX file of questions and answers.
        </DropZone>
      ) : (
        <DropZone title="Drop to add" onFiles={uploads.add}>
          PDF, Word, Excel, PowerPoint, mail, text files and scans, of up to {uploads.limit} each.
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
                Import CSV or XLSX
              </Button>
            }
          >
            Have many? Put the questions in one column and the answers in another.
          </Notice>
        </TextDialog>
      )}
      {typeof dialog === "object" && <ImportDialog file={dialog} onClose={closeImport} />}
    </section>
  );
}
