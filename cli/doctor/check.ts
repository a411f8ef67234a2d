export type Finding = { level: "ok" | "note" | "FAULT"; text: string };

export const ok = (text: string): Finding => ({ level: "ok", text });
/** Worth knowing, and no reason to fail. */
export const note = (text: string): Finding => ({ level: "note", text });
export const fault = (text: string): Finding => ({ level: "FAULT", text });

/** `ifItThrows` says what to do about an error that the check did not foresee. */
export type Check = { name: string; run(): Promise<Finding>; ifItThrows: string };
