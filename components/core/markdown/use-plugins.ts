"use client";

import { useEffect, useMemo, useState } from "react";
import type { PluginConfig } from "streamdown/core";

const LOADERS = {
  code: async (): Promise<PluginConfig> => ({
    code: (await import("@streamdown/code")).createCodePlugin({
      themes: ["github-light-high-contrast", "github-dark-default"],
    }),
  }),
  math: async (): Promise<PluginConfig> => ({ math: (await import("./maths-plugin")).math }),
};

// Shared by every message, so that a plugin is fetched once and later messages are drawn with it from the start.
const loaded: PluginConfig = {};

const needsOf = (text: string): [code: boolean, maths: boolean] => [/^\s*(```|~~~)\w/m.test(text), text.includes("$$")];

/** If a plugin cannot be fetched, the text stays plain. */
async function load([needsCode, needsMaths]: [boolean, boolean]): Promise<void> {
  const loading = [needsCode && !loaded.code && LOADERS.code(), needsMaths && !loaded.math && LOADERS.math()];
  for (const result of await Promise.allSettled(loading)) {
    if (result.status === "fulfilled") Object.assign(loaded, { ...result.value, ...loaded });
  }
}

/** Typeset maths has another size than its source, so stored text waits for it. Colours can come later. */
export const preloadMaths = (text: string): Promise<void> => load([false, needsOf(text)[1]]);

/** The highlighter and the typesetter are each larger than the rest of the page, so they wait for text that needs them. */
export function usePlugins(text: string): PluginConfig {
  const [needsCode, needsMaths] = needsOf(text);
  const [, setArrivals] = useState(0);
  const [lacksCode, lacksMaths] = [needsCode && !loaded.code, needsMaths && !loaded.math];
  useEffect(() => {
    if (lacksCode || lacksMaths) void load([lacksCode, lacksMaths]).then(() => setArrivals((count) => count + 1));
  }, [lacksCode, lacksMaths]);
  const [code, math] = [needsCode ? loaded.code : undefined, needsMaths ? loaded.math : undefined];
  return useMemo(() => ({ code, math }), [code, math]);
}
