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

/** The highlighter and the typesetter are each larger than the rest of the page, so they wait for text that needs them. */
export function usePlugins(text: string): PluginConfig {
  const [needsCode, needsMaths] = [/^\s*(```|~~~)\w/m.test(text), text.includes("$$")];
  const [, setArrivals] = useState(0);
  useEffect(() => {
    for (const name of [needsCode && "code", needsMaths && "math"] as const) {
      if (!name) continue;
      const arrive = (plugin: PluginConfig): void => {
        Object.assign(loaded, { ...plugin, ...loaded });
        setArrivals((count) => count + 1);
      };
      // If it cannot be fetched, the text stays plain.
      LOADERS[name]().then(arrive, () => {});
    }
  }, [needsCode, needsMaths]);
  const [code, math] = [needsCode ? loaded.code : undefined, needsMaths ? loaded.math : undefined];
  return useMemo(() => ({ code, math }), [code, math]);
}
