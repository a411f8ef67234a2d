import { endSessions } from "@/lib/agency/account/manage-sessions";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

export const DELETE = defineRoute(
  { access: "member", params: idParamsSchema, returns: "nothing" },
  (context, { params }) => endSessions(context, params.id),
);
