/** For whoever pasted the snippet. A visitor is never shown a mistake in it. */
export const warn = (text: string): void => console.warn(`Chat widget: ${text}`);
