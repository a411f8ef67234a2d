"use client";

import { GlobeIcon, type LucideIcon, MessagesSquareIcon, TextIcon, UploadIcon } from "lucide-react";
import { type ReactElement, useRef, useState } from "react";
import { DropZone } from "@/components/core/api/drop-zone";
import { AddressDialog } from "./address-dialog";
import { useBase } from "./base-context";
import { TextDialog } from "./text-dialog";
import { UploadList } from "./upload-list";

type TileProps = { icon: LucideIcon; name: string; hint: string; onClick(): void };

function Tile({ icon: Picture, name, hint, onClick }: TileProps): ReactElement {
  return (
    <button
      type="button"
      onClick={onClick}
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
  const [dialog, setDialog] = useState<"address" | "text" | "pair">();
  const close = (): void => setDialog(undefined);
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
        <Tile icon={MessagesSquareIcon} name="Add Q&A" hint="Type or import them" onClick={() => setDialog("pair")} />
      </div>
      <input
        ref={picker}
        type="file"
        multiple
        hidden
        aria-label="Files to add"
        onChange={({ target }) => {
          uploads.add([...(target.files ?? [])]);
          target.value = "";
        }}
      />
      <UploadList />
      {!dialog && (
        <DropZone title="Drop to add" onFiles={uploads.add}>
          PDF, Word, Excel, PowerPoint, mail, text files and scans, of up to {uploads.limit} each.
        </DropZone>
      )}
      {dialog === "address" && <AddressDialog onClose={close} />}
      {(dialog === "text" || dialog === "pair") && <TextDialog kind={dialog} onClose={close} />}
    </section>
  );
}
