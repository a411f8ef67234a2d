import { defineRoute } from "@/lib/core/http/define-route";
import { moveToPrimaryHost } from "@/lib/platform/onboarding/hand-off-session";

export const POST = defineRoute({ access: "visitor", checksItself: "cookie" }, moveToPrimaryHost);
