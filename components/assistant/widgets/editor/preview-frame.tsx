"use client";

import { type ReactElement, useEffect, useEffectEvent, useRef, useState } from "react";
import type { FromFrame, ToFrame } from "@/components/assistant/embed/messages";
import { cn } from "@/components/ui/cn";
import type { FrameConfig } from "@/lib/assistant/widgets/schema";

type FrameProps = { widgetId: string; changes: Partial<FrameConfig>; isOpen: boolean; onClose(): void };

/** The widget's own frame, with this screen in the loader's part. It keeps nothing that the frame asks it to keep. */
export function PreviewFrame({ widgetId, changes, isOpen, onClose }: FrameProps): ReactElement {
  const frame = useRef<HTMLIFrameElement>(null);
  // The frame says "ready" only once, so it must not load before this page listens.
  const [isListening, setListening] = useState(false);
  const tell = useEffectEvent((message: ToFrame) =>
    frame.current?.contentWindow?.postMessage(message, location.origin),
  );

  const hear = useEffectEvent(({ source, origin, data }: MessageEvent<FromFrame>) => {
    if (source !== frame.current?.contentWindow || origin !== location.origin) return;
    if (data.type === "close") onClose();
    if (data.type !== "ready") return;
    tell({ type: "start", layout: "bubble", kept: null, identity: null, pageUrl: location.href });
    tell({ type: "preview", changes });
    tell({ type: "shown", isShown: isOpen, takesFocus: false });
  });
  useEffect(() => {
    const listening = new AbortController();
    addEventListener("message", (event) => hear(event), { signal: listening.signal });
    setListening(true);
    return () => listening.abort();
  }, []);
  useEffect(() => tell({ type: "preview", changes }), [changes]);
  useEffect(() => tell({ type: "shown", isShown: isOpen, takesFocus: false }), [isOpen]);

  return (
    <iframe
      ref={frame}
      title="The chat as visitors see it"
      src={isListening ? `/embed/${widgetId}?preview=1` : undefined}
      className={cn(
        "max-h-176 min-h-0 w-full max-w-100 flex-1 rounded-2xl border bg-canvas shadow-xl",
        !isOpen && "invisible",
      )}
    />
  );
}
