import { defineRoute } from "@/lib/http/define-route";
import { moveToPrimaryHost } from "@/lib/onboarding/hand-off-session";

export const POST = defineRoute({ access: "visitor", checksItself: "cookie" }, moveToPrimaryHost);
