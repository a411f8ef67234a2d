/** How often a stream must say something. Proxies and clients drop one that stays silent, as it does while a model thinks. */
export const KEEP_ALIVE_MS = 15_000;
