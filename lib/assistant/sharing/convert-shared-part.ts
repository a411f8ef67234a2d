import { attachmentIdOf } from "@/lib/assistant/attachments/schema";
import type { MessagePart } from "@/lib/assistant/chat/schema";
import type { SourcePart } from "@/lib/assistant/citations/schema";
import { abandonCall } from "@/lib/assistant/tools/call-states";
import { sayCall } from "@/lib/assistant/tools/say-call";
import type { ToolPart } from "@/lib/assistant/tools/schema";
import { callerLanguage } from "@/lib/core/language/speak";

type Reading = { shareId: string; openSourceIds: string[] };

/** As if the assistant hid its sources: the citation keeps its title and place. */
function closeSource(source: SourcePart): SourcePart {
  const { text: _text, fileUrl: _fileUrl, ...citation } = source.providerMetadata.citation;
  return { ...source, providerMetadata: { citation } };
}

/**
 * Only which tool was called, and how that ended. A tool may have answered from the author's own account, with far more
 * than the reply shows, and the model may have passed that, or their personal instructions, on to the next call.
 */
function closeCall(call: ToolPart): ToolPart {
  const said = sayCall(abandonCall(call), callerLanguage());
  const { type, toolCallId, toolName, title, state, approval } = said;
  const { serverName, isUnknown } = said.toolMetadata;
  const toolMetadata = { serverName, isUnknown, isWithheld: true };
  return { type, toolCallId, toolName, title, state, approval, input: {}, toolMetadata };
}

/** What a reader gets of one part. The type checker asks for a decision on each new kind. */
export function convertSharedPart(part: MessagePart, { shareId, openSourceIds }: Reading): MessagePart | [] {
  switch (part.type) {
    case "text":
    case "step-start":
      return part;
    // A model quotes its instructions freely while it thinks, the author's own among them.
    case "reasoning":
      return [];
    case "file":
      return { ...part, url: `/api/shared-chats/${shareId}/files/${attachmentIdOf(part.url)}` };
    case "source-document":
    case "source-url":
      return openSourceIds.includes(part.sourceId) ? part : closeSource(part);
    case "dynamic-tool":
      return closeCall(part);
  }
}
