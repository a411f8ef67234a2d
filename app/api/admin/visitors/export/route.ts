import { exportPerson } from "@/lib/assistant/visitor-data/export-person";
import { personRequestSchema } from "@/lib/assistant/visitor-data/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { respondWithFile } from "@/lib/core/http/respond-with-file";
import { streamChunks } from "@/lib/core/http/stream-chunks";

export const POST = defineRoute(
  { access: "manager", body: personRequestSchema, returns: { "application/zip": "One person's details and chats." } },
  async (context, { body, signal }) =>
    respondWithFile("visitor data", "zip", await streamChunks(exportPerson(context, body), signal)),
);
