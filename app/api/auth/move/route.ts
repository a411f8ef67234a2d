import { defineRoute } from "@/lib/core/http/define-route";
import { urlAnswerSchema } from "@/lib/core/text/schema";
import { moveToPrimaryHost } from "@/lib/platform/onboarding/hand-off-session";

export const POST = defineRoute(
  { access: "anyone", checksItself: "cookie", returns: urlAnswerSchema },
  moveToPrimaryHost,
);
