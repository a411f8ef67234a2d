"use client";

import { useLocale, useTranslations } from "next-intl";
import { useState } from "react";
import { fitUpload } from "@/components/core/api/fit-upload";
import { sendFile } from "@/components/core/api/send-file";
import { useUploadLimit } from "@/components/core/site/site-context";
import { toastError } from "@/components/ui/toast-error";
import {
  type FilePart,
  MAX_FILE_BYTES,
  MAX_FILES_PER_MESSAGE,
  type Upload,
  type UploadQuery,
} from "@/lib/assistant/attachments/schema";
import { type Encoding, MAX_IMAGE_SIDE } from "@/lib/assistant/documents/schema";
import { describeLimit } from "@/lib/core/http/schema";

export type Pending = {
  key: number;
  name: string;
  file?: File;
  progress: number;
  upload?: Upload;
  error?: string;
  /** Stops the upload, and with it the server's reading. */
  sending?: AbortController;
};

export type Attachments = {
  items: Pending[];
  /** The largest file that can be attached, as the member reads it. */
  limit: string;
  add(files: File[]): void;
  remove(key: number): void;
  /** Reads a text file again, in the encoding that the member says it has. */
  reread(key: number, encoding: Encoding): void;
  /** Empties the list, or refills it with the files of a message that was refused. A file on its way stays. */
  reset(parts?: FilePart[]): void;
};

export const isOnItsWay = ({ upload, error }: Pending): boolean => !upload && !error;

let lastKey = 0;
const nextKey = (): number => ++lastKey;

function attach(
  content: Blob,
  { name, encoding, signal }: UploadQuery & { signal?: AbortSignal },
  onChange: (change: Partial<Pending>) => void,
): void {
  const path = `/api/attachments?${new URLSearchParams({ name: name.slice(-200), ...(encoding && { encoding }) })}`;
  sendFile<Upload>("POST", path, content, { signal, onProgress: (progress) => onChange({ progress }) }).then(
    (upload) => onChange({ upload }),
    ({ message }: Error) => signal?.aborted || onChange({ error: message }),
  );
}

export function useAttachments(): Attachments {
  const t = useTranslations("chat.attachments");
  const language = useLocale();
  const [items, setItems] = useState<Pending[]>([]);
  const maxBytes = useUploadLimit(MAX_FILE_BYTES);
  const change = (key: number, part: Partial<Pending>): void =>
    setItems((all) => all.map((item) => (item.key === key ? { ...item, ...part } : item)));
  return {
    items,
    limit: describeLimit(maxBytes, language),
    add(files) {
      const room = MAX_FILES_PER_MESSAGE - items.filter(({ error }) => !error).length;
      if (files.length > room) toastError(t("tooMany", { max: MAX_FILES_PER_MESSAGE }));
      for (const file of files.slice(0, room)) {
        const key = nextKey();
        const { name } = file;
        const sending = new AbortController();
        setItems((all) => [...all, { key, name, file, progress: 0, sending }]);
        fitUpload(file, { maxBytes, maxSide: MAX_IMAGE_SIDE }).then(
          (content) => attach(content, { name, signal: sending.signal }, (part) => change(key, part)),
          ({ message }: Error) => change(key, { error: message }),
        );
      }
    },
    remove(key) {
      items.find((item) => item.key === key)?.sending?.abort();
      setItems((all) => all.filter((item) => item.key !== key));
    },
    reread(key, encoding) {
      const { file, upload, sending } = items.find((item) => item.key === key) ?? {};
      if (!file) return;
      // The garbled reading must not be sent meanwhile. It comes back if the new one is refused.
      change(key, { upload: undefined });
      attach(file, { name: file.name, encoding, signal: sending?.signal }, ({ error, ...part }) => {
        if (error) toastError(error);
        change(key, error ? { upload } : part);
      });
    },
    reset(parts = []) {
      const refilled = parts.map((part) => ({ key: nextKey(), name: part.filename, progress: 1, upload: { part } }));
      setItems((all) => [...refilled, ...all.filter(isOnItsWay)]);
    },
  };
}
