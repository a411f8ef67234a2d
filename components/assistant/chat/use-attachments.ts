"use client";

import { useState } from "react";
import { toast } from "sonner";
import {
  type Encoding,
  type FilePart,
  MAX_FILE_BYTES,
  MAX_FILES_PER_MESSAGE,
  type Upload,
} from "@/lib/assistant/attachments/schema";

export type Pending = { key: number; name: string; file?: File; progress: number; upload?: Upload; error?: string };

export type Attachments = {
  items: Pending[];
  add(files: File[]): void;
  remove(key: number): void;
  /** Reads a text file again, in the encoding that the member says it has. */
  reread(key: number, encoding: Encoding): void;
  /** Empties the list, or refills it with the files of a message that was refused. */
  reset(parts?: FilePart[]): void;
};

let lastKey = 0;
const nextKey = (): number => ++lastKey;

/** `fetch` cannot report an upload's progress. */
function sendFile(file: File, encoding: Encoding | undefined, onChange: (change: Partial<Pending>) => void): void {
  const request = new XMLHttpRequest();
  request.open(
    "POST",
    `/api/attachments?${new URLSearchParams({ name: file.name.slice(-200), ...(encoding && { encoding }) })}`,
  );
  request.responseType = "json";
  request.upload.onprogress = ({ loaded, total }) => onChange({ progress: loaded / total });
  request.onloadend = () =>
    onChange(
      request.status === 201
        ? { upload: request.response }
        : { error: request.response?.error ?? "The upload did not get through. Try again." },
    );
  request.send(file);
}

export function useAttachments(): Attachments {
  const [items, setItems] = useState<Pending[]>([]);
  const change = (key: number, part: Partial<Pending>): void =>
    setItems((all) => all.map((item) => (item.key === key ? { ...item, ...part } : item)));
  return {
    items,
    add(files) {
      const room = MAX_FILES_PER_MESSAGE - items.length;
      if (files.length > room)
        toast.error(`A message can have ${MAX_FILES_PER_MESSAGE} files. The rest were not attached.`);
      for (const file of files.slice(0, room)) {
        const key = nextKey();
        const error =
          file.size > MAX_FILE_BYTES
            ? `This file is larger than the limit of ${MAX_FILE_BYTES / 1024 / 1024} MB.`
            : undefined;
        setItems((all) => [...all, { key, name: file.name, file, progress: 0, error }]);
        if (!error) sendFile(file, undefined, (part) => change(key, part));
      }
    },
    remove: (key) => setItems((all) => all.filter((item) => item.key !== key)),
    reread(key, encoding) {
      const file = items.find((item) => item.key === key)?.file;
      if (file) sendFile(file, encoding, ({ error, ...part }) => (error ? toast.error(error) : change(key, part)));
    },
    reset: (parts = []) =>
      setItems(parts.map((part) => ({ key: nextKey(), name: part.filename, progress: 1, upload: { part } }))),
  };
}
