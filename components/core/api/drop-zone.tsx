"use client";

import { PaperclipIcon } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { EmptyState } from "@/components/ui/feedback";

type DropProps = { title: string; onFiles(files: File[]): void; children: ReactNode };

/** Takes files dropped anywhere in the window. */
export function DropZone({ title, onFiles, children }: DropProps): ReactNode {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    function handle(event: DragEvent): void {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setOver(event.type === "dragover");
      if (event.type === "drop") onFiles([...event.dataTransfer.files]);
    }
    const listening = new AbortController();
    for (const type of ["dragover", "dragleave", "drop"] as const) addEventListener(type, handle, listening);
    return () => listening.abort();
  }, [onFiles]);
  return (
    isOver && (
      <div className="pointer-events-none fixed inset-3 z-50 grid place-items-center rounded-3xl border-2 border-dashed border-accent-text bg-canvas/90">
        <EmptyState icon={PaperclipIcon} title={title}>
          {children}
        </EmptyState>
      </div>
    )
  );
}
