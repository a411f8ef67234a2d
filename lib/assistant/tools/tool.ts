import type { ToolDefinition, ToolOutcome } from "@/lib/assistant/tool-servers/schema";
import type { ToolPart } from "./schema";

/** On whose behalf a tool runs. With `widgetId`, the member is one of that widget's visitors. */
export type Caller = { tenantId: string; memberId: string; workspaceId: string; widgetId?: string };

/** `forModel` is given to the model in place of the text that is shown, and only within this reply. */
export type ToolResult = ToolOutcome & { forModel?: string };

/** A tool that a model may call. `name` is what the model calls it, and `ownName` what its server does. */
export type Tool = ToolDefinition & {
  ownName: string;
  asksFirst: boolean;
  /** Absent for a built-in tool. */
  origin?: Required<Pick<ToolPart["toolMetadata"], "toolId" | "version" | "serverId">> & { serverName?: string };
  /** For a tool that has rules beyond its schema. It checks that too. */
  findProblem?(input: ToolPart["input"]): string | undefined;
  run(input: ToolPart["input"], options: { isApproved: boolean; signal: AbortSignal }): Promise<ToolResult>;
};
