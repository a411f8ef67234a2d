import { lazyDialog } from "@/components/ui/load-on-first-use";

/** It stays out of the chat page's first load. */
export const LazyShareDialog = lazyDialog(async () => (await import("./share-dialog")).ShareDialog);
