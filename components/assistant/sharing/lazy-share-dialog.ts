import dynamic from "next/dynamic";

/** It stays out of the chat page's first load. */
export const LazyShareDialog = dynamic(async () => (await import("./share-dialog")).ShareDialog, { ssr: false });
