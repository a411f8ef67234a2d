"use client";

import { CircleAlertIcon, FileTextIcon, LoaderCircleIcon, XIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactElement, ReactNode } from "react";
import { IconButton } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";
import { ProgressBar } from "@/components/ui/progress-bar";
import { type FilePart, isImage } from "@/lib/assistant/attachments/schema";
import { ENCODINGS, type Encoding, type Guess } from "@/lib/assistant/documents/schema";
import { type Attachments, isOnItsWay, type Pending } from "./use-attachments";

function Thumbnail({ item }: { item: Pending }): ReactElement {
  const { upload, error } = item;
  if (upload && isImage(upload.part))
    return <img src={upload.part.url} alt="" className="size-9 shrink-0 rounded-lg border object-cover" />;
  const Picture = error ? CircleAlertIcon : upload ? FileTextIcon : LoaderCircleIcon;
  return (
    <span
      className={cn(
        "grid size-9 shrink-0 place-items-center rounded-lg",
        error ? "bg-danger/10 text-danger" : "bg-accent-soft text-accent-text",
      )}
    >
      <Picture className={cn("size-4", isOnItsWay(item) && "animate-spin")} />
    </span>
  );
}

function Progress({ item: { name, progress } }: { item: Pending }): ReactElement {
  const t = useTranslations("chat.attachments");
  if (progress === 1)
    return (
      <p role="status" className="text-ink-soft">
        {t("reading")}
      </p>
    );
  return <ProgressBar label={t("uploading", { name })} percent={100 * progress} className="mt-1 h-1 w-28" />;
}

function EncodingChoice({ guess, onChoose }: { guess: Guess; onChoose(encoding: Encoding): void }): ReactElement {
  const t = useTranslations("chat");
  return (
    <div className="text-ink-soft">
      <p className="truncate">{t("quoted", { text: guess.sample })}</p>
      <label>
        {t("attachments.encoding")}{" "}
        <select
          translate="no"
          value={guess.encoding}
          className="rounded bg-muted px-1 text-ink"
          onChange={({ target }) => onChoose(target.value as Encoding)}
        >
          {ENCODINGS.map((encoding) => (
            <option key={encoding}>{encoding}</option>
          ))}
        </select>
      </label>
    </div>
  );
}

function Chip({ item, remove, reread }: { item: Pending } & Pick<Attachments, "remove" | "reread">): ReactElement {
  const t = useTranslations("chat.attachments");
  const { key, name, upload, error } = item;
  return (
    <li className="flex max-w-full items-center gap-2 rounded-xl border bg-canvas p-1.5 text-[13px] sm:max-w-[calc(50%-0.25rem)]">
      <Thumbnail item={item} />
      <div className="min-w-0">
        <p dir="auto" className="w-fit max-w-full truncate font-medium">
          {name}
        </p>
        {error && (
          <p role="alert" className="text-danger">
            {error}
          </p>
        )}
        {upload?.note && <p className="text-warning">{upload.note}</p>}
        {isOnItsWay(item) && <Progress item={item} />}
        {upload?.guess && <EncodingChoice guess={upload.guess} onChoose={(encoding) => reread(key, encoding)} />}
      </div>
      <IconButton label={t("remove", { name })} className="size-7" onClick={() => remove(key)}>
        <XIcon />
      </IconButton>
    </li>
  );
}

/** The list may scroll, so a refusal comes first, and then what Send is waiting for. */
const rankOf = ({ error, upload }: Pending): number => (error ? 0 : upload ? 2 : 1);

/** The files that the next message will carry. */
export function AttachmentChips({ items, remove, reread }: Attachments): ReactNode {
  const t = useTranslations("chat.attachments");
  if (items.length === 0) return null;
  const ranked = items.toSorted((a, b) => rankOf(a) - rankOf(b));
  return (
    <ul aria-label={t("label")} className="flex max-h-[min(40dvh,20rem)] flex-wrap gap-2 overflow-y-auto p-1">
      {ranked.map((item) => (
        <Chip key={item.key} item={item} remove={remove} reread={reread} />
      ))}
    </ul>
  );
}

/** Its room is kept before it loads. An image whose size was not stored has a fixed height, and is fitted inside it. */
function SentImage({
  file: { url, filename, size },
  longestSide,
}: {
  file: FilePart;
  longestSide: number;
}): ReactElement {
  const shared = { src: url, loading: "lazy", className: "min-h-8 min-w-8 object-scale-down" } as const;
  if (!size) return <img {...shared} alt={filename} style={{ height: 160 }} />;
  const scale = Math.min(1, longestSide / Math.max(size.width, size.height));
  return <img {...shared} {...size} alt={filename} style={{ width: size.width * scale }} />;
}

/** The files of a message that has been sent. A document opens as the text that the model was given. */
export function SentFiles({ files }: { files: FilePart[] }): ReactNode {
  if (files.length === 0) return null;
  return (
    <div className="flex max-w-full flex-wrap items-end justify-end gap-2">
      {files.map((file) => (
        <a
          key={file.url}
          href={file.url}
          target="_blank"
          rel="noopener"
          className="max-w-full overflow-hidden rounded-xl border bg-surface"
        >
          {isImage(file) ? (
            <SentImage file={file} longestSide={files.filter(isImage).length > 1 ? 200 : 320} />
          ) : (
            <span className="flex items-center gap-2 px-3 py-2.5 text-[13px] font-medium">
              <FileTextIcon className="size-4 shrink-0 text-accent-text" />
              <span dir="auto" className="truncate">
                {file.filename}
              </span>
            </span>
          )}
        </a>
      ))}
    </div>
  );
}
