"use client";

import { useTranslations } from "next-intl";
import { type ReactElement, useEffect, useState } from "react";
import type { Drawing, Picture } from "./draw-diagram";
import { ScrollBox } from "./scroll-box";

/** A diagram shrinks to fit, but no further than its labels can be read. After that it scrolls. */
const LEAST_SCALE = 0.65;
const MAX_HEIGHT = 560;

/** Fetches Mermaid only if there is a source. Undefined until it is drawn, and for good if it cannot be. */
export function useDrawing(source: string | undefined): Drawing | undefined {
  const [done, setDone] = useState<{ source: string; drawing: Drawing }>();
  useEffect(() => {
    // Asking for the window keeps Mermaid out of the server's build.
    if (typeof window === "undefined" || source === undefined) return;
    import("./draw-diagram")
      .then(async ({ drawDiagram }) => setDone({ source, drawing: await drawDiagram(source) }))
      .catch(() => undefined);
  }, [source]);
  return done?.source === source ? done?.drawing : undefined;
}

export function Diagram({ drawing }: { drawing: Drawing }): ReactElement {
  const t = useTranslations("markdown");
  const { width, height } = drawing.light;
  const scale = Math.max(LEAST_SCALE, Math.min(1, MAX_HEIGHT / height));
  const show = ({ url, ...size }: Picture, className: string): ReactElement => (
    <img src={url} alt={t("diagram")} {...size} className={`w-full ${className}`} />
  );
  return (
    <ScrollBox label={t("diagram")} dir="ltr" className="rounded-b-xl *:max-h-160">
      <div
        className="mx-auto box-content px-4 pt-1 pb-4"
        style={{ minWidth: width * LEAST_SCALE, maxWidth: width * scale }}
      >
        {show(drawing.light, "dark:hidden")}
        {show(drawing.dark, "hidden dark:block")}
      </div>
    </ScrollBox>
  );
}
