/** The browser stops recording here. */
export const MAX_DICTATION_SECONDS = 300;
/** Small enough for every host. */
export const MAX_DICTATION_BYTES = 4 * 1024 * 1024;
