import { toOpenAiResponse } from "@/lib/core/http/respond-with-openai-error";

function refuse(): Response {
  const message = "There is no such route. This API serves POST /v1/chat/completions and GET /v1/models.";
  return toOpenAiResponse({ status: 404, code: "unknown_url", message });
}

export { refuse as DELETE, refuse as GET, refuse as PATCH, refuse as POST, refuse as PUT };
