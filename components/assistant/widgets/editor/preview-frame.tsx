"use client";

import { type ReactElement, useEffect, useEffectEvent, useRef, useState } from "react";
import type { FromFrame, ToFrame } from "@/components/assistant/embed/messages";
import type { FrameConfig } from "@/lib/assistant/widgets/schema";

type FrameProps = {
  widgetId: string;
  language: string;
  changes: Partial<FrameConfig>;
  className: string;
  onClose(): void;
};

/** The widget's own frame, with this screen in the loader's part. It is told what has not been saved yet. */
export function PreviewFrame({ widgetId, language, changes, className, onClose }: FrameProps): ReactElement {
  const frame = useRef<HTMLIFrameElement>(null);
  // The frame says "ready" only once, so it must not load before this page listens.
  const [isListening, setListening] = useState(false);

  const tell = useEffectEvent((message: ToFrame) =>
    frame.current?.contentWindow?.postMessage(message, location.origin),
  );
  const hear = useEffectEvent(({ source, data }: MessageEvent<FromFrame>) => {
    if (source !== frame.current?.contentWindow) return;
    if (data.type === "close") onClose();
    if (data.type !== "ready") return;
    tell({ type: "preview", changes });
    tell({ type: "start", layout: "bubble", kept: null, identity: null, pageUrl: location.href });
  });
  useEffect(() => {
    const listening = new AbortController();
    addEventListener("message", (event) => hear(event), { signal: listening.signal });
    setListening(true);
    return () => listening.abort();
  }, []);
  useEffect(() => tell({ type: "preview", changes }), [changes]);

  const src = isListening ? `/embed/${widgetId}?preview=1&language=${language}` : undefined;
  return <iframe ref={frame} title="The chat as visitors see it" src={src} className={className} />;
}
