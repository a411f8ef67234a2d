import { toOpenAiResponse } from "@/lib/core/http/respond-with-openai-error";
import { NOTHING_STORED } from "./schema";

const STATEFUL = /^\/v1\/(responses\/resp_|conversations\b)/;

export function refuseUnknownRoute({ url }: Request): Response {
  if (STATEFUL.test(new URL(url).pathname))
    return toOpenAiResponse({ status: 400, code: "invalid_request", message: `This route ${NOTHING_STORED}.` });
  const message =
    "There is no such route. This API serves POST /v1/chat/completions, /v1/responses and /v1/embeddings, and GET /v1/models.";
  return toOpenAiResponse({ status: 404, code: "unknown_url", message });
}
