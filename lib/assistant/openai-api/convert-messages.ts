import { convertImage } from "./convert-image";
import { checkTurns, type ToolResult, type Turn, type UserPart } from "./convert-turns";
import { Pdf } from "./pdf";
import type { Message } from "./schema";

type Content = string | ({ text: string } | { refusal: string })[] | null | undefined;
type UserContent = Extract<Message, { role: "user" }>["content"];

function joinText(content: Content): string {
  if (typeof content === "string") return content;
  return (content ?? []).map((part) => ("text" in part ? part.text : part.refusal)).join("\n");
}

function convertUserContent(content: UserContent, at: string): UserPart[] {
  if (typeof content === "string") return [{ type: "text", text: content }];
  return content.map((part, n) => {
    if (part.type === "image_url") return convertImage(part.image_url, `${at}.${n}.image_url.url`);
    return part.type === "file" ? new Pdf(part.file.file_data, part.file.filename, `${at}.${n}.file.file_data`) : part;
  });
}

function convertMessage(message: Message, index: number): Turn | ToolResult {
  const at = `messages.${index}`;
  if (message.role === "user") return { role: "user", parts: convertUserContent(message.content, `${at}.content`) };
  const text = joinText(message.content);
  if (message.role === "tool") return { role: "tool", callId: message.tool_call_id, text, field: `${at}.tool_call_id` };
  if (message.role !== "assistant") return { role: "system", text };
  const calls = (message.tool_calls ?? []).map(({ id, function: called }, n) => ({
    id,
    ...called,
    field: `${at}.tool_calls.${n}`,
  }));
  return { role: "assistant", text, calls, thinking: message.reasoning_content };
}

export const convertMessages = (messages: Message[]): Turn[] => checkTurns(messages.map(convertMessage), "messages");
