import { defineRoute } from "@/lib/http/define-route";
import { moveToPrimaryHost } from "@/lib/onboarding/hand-off-session";

// It needs the cookie itself, so it checks its caller itself.
export const POST = defineRoute({ access: "visitor" }, moveToPrimaryHost);
