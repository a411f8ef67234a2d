import { refreshSession } from "@/lib/core/auth/refresh-session";
import { defineRoute } from "@/lib/core/http/define-route";

export const POST = defineRoute({ access: "visitor", checksItself: "cookie", whileSuspended: true }, refreshSession);
