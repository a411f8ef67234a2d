"use client";

import { useTranslations } from "next-intl";
import { type ReactElement, useEffect, useMemo, useState } from "react";
import { ScrollBox } from "./scroll-box";
import type { MathsToken } from "./tokens";

let typesetter: typeof import("./typeset") | undefined;

/** The typesetter is larger than the renderer, so it waits for maths. If it cannot be fetched, formulas show as written. */
export async function loadTypesetter(): Promise<void> {
  typesetter ??= await import("./typeset").catch(() => undefined);
}

export function Maths({ token: { tex, isDisplay } }: { token: MathsToken }): ReactElement {
  const t = useTranslations("markdown");
  const [loaded, setLoaded] = useState(typesetter);
  useEffect(() => {
    if (!loaded) void loadTypesetter().then(() => setLoaded(typesetter));
  }, [loaded]);
  const html = useMemo(() => loaded?.typeset(tex, isDisplay), [loaded, tex, isDisplay]);
  // biome-ignore lint/security/noDangerouslySetInnerHtml: the typesetter escapes what it is given.
  const formula = html ? <span dangerouslySetInnerHTML={{ __html: html }} /> : <code>{tex}</code>;
  if (!isDisplay) return formula;
  return (
    <ScrollBox label={t("formula")} dir="ltr">
      {/* An equation's number stands at the end of this box, so a narrower one would put it over the formula. */}
      <div className="w-fit min-w-full py-1">{formula}</div>
    </ScrollBox>
  );
}
