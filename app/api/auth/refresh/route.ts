import { refreshSession } from "@/lib/auth/refresh-session";
import { defineRoute } from "@/lib/http/define-route";

export const POST = defineRoute({ access: "visitor", checksItself: "cookie", whileSuspended: true }, refreshSession);
