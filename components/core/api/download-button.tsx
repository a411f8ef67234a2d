"use client";

import { DownloadIcon } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { saveFile } from "@/components/ui/save-file";
import { fetchOrThrow, toContent } from "./call-api";
import { useAction } from "./use-action";

type DownloadProps = { method: "GET" | "POST"; path: string; body?: unknown; disabled?: boolean; children: ReactNode };

/** Fetches before it saves, so that a refusal or a broken transfer is an error on the page and not a bad file. */
export function DownloadButton({ method, path, body, disabled, children }: DownloadProps): ReactElement {
  const action = useAction({ toastErrors: true });
  async function download(): Promise<void> {
    const response = await fetchOrThrow(path, { method, ...toContent(body) });
    const name = /filename="(.+)"/.exec(response.headers.get("content-disposition") ?? "")?.[1] ?? "";
    saveFile(await response.blob(), name);
  }
  return (
    <Button pending={action.pending} disabled={disabled} onClick={() => action.run(download)}>
      {!action.pending && <DownloadIcon />}
      {children}
    </Button>
  );
}
