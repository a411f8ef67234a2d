/** All that the loader says to a visitor. */
export const WORDS = {
  open: "Open chat",
  close: "Close chat",
  loading: "Loading…",
  failed: "The chat could not be loaded. Please try again later.",
  unread: (count: number): string => `${count} unread`,
};
