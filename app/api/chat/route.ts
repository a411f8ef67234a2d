import { respondWithReply } from "@/lib/chat/respond-with-reply";
import { turnSchema } from "@/lib/chat/schema";
import { sendMessage } from "@/lib/chat/send-message";
import { defineRoute } from "@/lib/http/define-route";

export const POST = defineRoute(
  { access: "token", body: turnSchema, maxBodyBytes: 8 * 1024 * 1024 },
  async (context, { body }) => respondWithReply(await sendMessage(context, body)),
);
