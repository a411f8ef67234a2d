"use client";

import { type ReactElement, useEffect, useEffectEvent, useRef, useState } from "react";
import type { FromFrame, ToFrame } from "@/components/assistant/embed/messages";
import type { FrameConfig } from "@/lib/assistant/widgets/schema";

type FrameProps = { widgetId: string; changes: Partial<FrameConfig>; className: string };

/** The widget's own frame, which is told what has not been saved yet. */
export function PreviewFrame({ widgetId, changes, className }: FrameProps): ReactElement {
  const frame = useRef<HTMLIFrameElement>(null);
  // The frame says "ready" only once, so it must not load before this page listens.
  const [isListening, setListening] = useState(false);

  const tell = useEffectEvent((told: Partial<FrameConfig>) =>
    frame.current?.contentWindow?.postMessage({ type: "preview", changes: told } satisfies ToFrame, location.origin),
  );
  const hear = useEffectEvent(({ source, data }: MessageEvent<FromFrame>) => {
    if (source === frame.current?.contentWindow && data.type === "ready") tell(changes);
  });
  useEffect(() => {
    const listening = new AbortController();
    addEventListener("message", (event) => hear(event), { signal: listening.signal });
    setListening(true);
    return () => listening.abort();
  }, []);
  useEffect(() => tell(changes), [changes]);

  const src = isListening ? `/embed/${widgetId}?preview=1` : undefined;
  return <iframe ref={frame} title="The chat as visitors see it" src={src} className={className} />;
}
