import { getVisitorProfile } from "@/lib/assistant/visitors/get-visitor-profile";
import { visitorProfileSchema } from "@/lib/assistant/widgets/schema";
import { defineRoute } from "@/lib/core/http/define-route";

export const GET = defineRoute({ access: "visitor", returns: visitorProfileSchema }, getVisitorProfile);
