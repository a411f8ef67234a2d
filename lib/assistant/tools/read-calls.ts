import type { ToolPart } from "./tool-part";

/** The built-in tool, which searches an assistant's knowledge again. */
export const SEARCH_NAME = "search_knowledge";

export const isToolPart = (part: { type: string }): part is ToolPart => part.type === "dynamic-tool";

export const isAwaitingApproval = (part: ToolPart): boolean => part.state === "approval-requested";

/** It is about to run, or is running. */
export const isDue = ({ state, approval }: ToolPart): boolean =>
  state === "input-available" || (state === "approval-responded" && approval?.approved === true);
