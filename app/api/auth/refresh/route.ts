import { refreshSession } from "@/lib/core/auth/refresh-session";
import { signedInSchema } from "@/lib/core/auth/schema";
import { defineRoute } from "@/lib/core/http/define-route";

export const POST = defineRoute(
  { access: "anyone", checksItself: "cookie", whileSuspended: true, returns: signedInSchema },
  refreshSession,
);
