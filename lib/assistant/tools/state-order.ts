/** In order: a call only ever moves to a later state, and the last three end it. */
export const CALL_STATES = [
  "input-available",
  "approval-requested",
  "approval-responded",
  "output-available",
  "output-error",
  "output-denied",
] as const;
