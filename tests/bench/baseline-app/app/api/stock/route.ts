import { createOpenAI } from "@ai-sdk/openai";
import { convertToModelMessages, streamText } from "ai";

/** The usual AI SDK chat route, with no sign-in and no storage. The caller's key picks the fake's behaviour. */
export async function POST(request: Request) {
  const { model, messages } = await request.json();
  const apiKey = request.headers.get("authorization")?.slice("Bearer ".length);
  const openai = createOpenAI({ apiKey, baseURL: process.env.OPENAI_BASE_URL });
  const result = streamText({ model: openai.chat(model), messages: await convertToModelMessages(messages) });
  return result.toUIMessageStreamResponse();
}
