// Small questions about a message's parts. The app's own answers to them come with zod, which is larger than the frame.
import type { ChatMessage, MessagePart } from "@/lib/assistant/chat/schema";
import type { SourcePart } from "@/lib/assistant/citations/schema";
import type { ToolPart } from "@/lib/assistant/tools/schema";

export const isSource = (part: MessagePart): part is SourcePart => part.type.startsWith("source-");

export const numberOf = (source: SourcePart): number => source.providerMetadata.citation.number;

export const isAsking = (part: MessagePart): part is ToolPart =>
  part.type === "dynamic-tool" && part.state === "approval-requested";

export const textOf = ({ parts }: ChatMessage): string =>
  parts.flatMap((part) => (part.type === "text" ? part.text : [])).join("\n\n");

export const isStreaming = (message: ChatMessage | undefined): boolean => message?.metadata?.status === "streaming";

export const isAnswer = ({ role, metadata, parts }: ChatMessage): boolean =>
  role === "assistant" && metadata?.status === "complete" && !parts.some(isAsking);

export const isFromStaff = (message: ChatMessage): boolean => message.metadata?.author !== undefined;
