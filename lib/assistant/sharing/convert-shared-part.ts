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

/** A tool may have answered from the author's own account, and with far more than the reply shows. */
function dropResult(call: ToolPart): ToolPart {
  const { output: _output, errorText: _errorText, ...rest } = sayCall(abandonCall(call), callerLanguage());
  return { ...rest, toolMetadata: { ...rest.toolMetadata, needsSignIn: undefined } };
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
      return dropResult(part);
  }
}
