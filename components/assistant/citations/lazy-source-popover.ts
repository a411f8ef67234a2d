"use client";

import { lazyPopup } from "@/components/ui/load-on-first-use";

export const SourcePopover = lazyPopup("dialog", async () => (await import("./source-popover")).SourcePopover);
