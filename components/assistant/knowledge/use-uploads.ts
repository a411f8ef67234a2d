"use client";

import { useLocale } from "next-intl";
import pLimit from "p-limit";
import { useEffect, useState } from "react";
import { callApi } from "@/components/core/api/call-api";
import { fitUpload } from "@/components/core/api/fit-upload";
import { sendFile } from "@/components/core/api/send-file";
import { useUploadLimit } from "@/components/core/site/site-context";
import { MAX_SCAN_SIDE } from "@/lib/assistant/documents/schema";
import { MAX_SOURCE_FILE_BYTES, type Source } from "@/lib/assistant/knowledge/schema";
import { describeLimit } from "@/lib/core/http/schema";
import type { Page } from "@/lib/core/paging/schema";
import { toOneLine } from "@/lib/core/text/schema";

/** A source to replace, or "new" for a source of its own. Without either, the person is asked if its name is taken. */
type Target = { id: string } | "new";

export type Upload = {
  key: number;
  file: File;
  target?: Target;
  sending: AbortController;
  progress: number;
  /** The source that has its name already. */
  namesake?: Source;
  error?: string;
};

export type Uploads = {
  /** A file leaves this list once the server has it. */
  items: Upload[];
  limit: string;
  add(files: File[], target?: Target): void;
  resend(upload: Upload, target?: Target): void;
  remove(upload: Upload): void;
};

const AT_ONCE = 3;
let lastKey = 0;

export const nameFile = ({ name }: File): string => toOneLine(name.slice(-200).toWellFormed());

async function findNamesake(path: string, name: string): Promise<Source | undefined> {
  const query = new URLSearchParams({ q: name, limit: "200" });
  const { items } = await callApi<Page<Source>>("GET", `${path}/sources?${query}`);
  // A Mac keeps the accents of a file's name apart from their letters.
  return items.find(({ kind, title }) => kind === "file" && title.normalize() === name.normalize());
}

export function useUploads(path: string, onSent: () => void): Uploads {
  const locale = useLocale();
  const [items, setItems] = useState<Upload[]>([]);
  const [inTurn] = useState(() => pLimit(AT_ONCE));
  const maxBytes = useUploadLimit(MAX_SOURCE_FILE_BYTES);
  const change = ({ key }: Upload, part: Partial<Upload>): void =>
    setItems((all) => all.map((item) => (item.key === key ? { ...item, ...part } : item)));
  const drop = ({ key }: Upload): void => setItems((all) => all.filter((item) => item.key !== key));

  const isSending = items.some(({ error, namesake }) => !error && !namesake);
  useEffect(() => {
    const listening = new AbortController();
    if (isSending) addEventListener("beforeunload", (event) => event.preventDefault(), listening);
    return () => listening.abort();
  }, [isSending]);

  async function send(upload: Upload, target: Target | undefined): Promise<void> {
    const name = nameFile(upload.file);
    const content = await fitUpload(upload.file, { maxBytes, maxSide: MAX_SCAN_SIDE });
    const namesake = target ? undefined : await findNamesake(path, name);
    if (namesake) return change(upload, { namesake });
    const replaces = typeof target === "object";
    const route = replaces ? `${path}/sources/${target.id}/file` : `${path}/files`;
    await sendFile(replaces ? "PUT" : "POST", `${route}?${new URLSearchParams({ name })}`, content, {
      signal: upload.sending.signal,
      onProgress: (progress) => change(upload, { progress }),
    });
    drop(upload);
    onSent();
  }

  function resend(upload: Upload, target = upload.target): void {
    change(upload, { target, progress: 0, namesake: undefined, error: undefined });
    inTurn(send, upload, target).catch(({ message }: Error) => change(upload, { error: message }));
  }

  return {
    items,
    limit: describeLimit(maxBytes, locale),
    add(files, target) {
      const added = files.map((file) => ({ key: ++lastKey, file, progress: 0, sending: new AbortController() }));
      setItems((all) => [...all, ...added]);
      for (const upload of added) resend(upload, target);
    },
    resend,
    remove(upload) {
      upload.sending.abort();
      drop(upload);
    },
  };
}
