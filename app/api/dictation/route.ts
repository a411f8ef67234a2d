import { MAX_DICTATION_BYTES } from "@/lib/assistant/dictation/schema";
import { dictatedSchema, takeDictation } from "@/lib/assistant/dictation/take-dictation";
import { defineRoute } from "@/lib/core/http/define-route";
import { workspaceQuerySchema } from "@/lib/core/text/schema";

export const POST = defineRoute(
  {
    access: "member",
    body: "bytes",
    query: workspaceQuerySchema,
    maxBodyBytes: MAX_DICTATION_BYTES,
    returns: dictatedSchema,
  },
  (context, { body, query }) => takeDictation(context, body, query),
);
