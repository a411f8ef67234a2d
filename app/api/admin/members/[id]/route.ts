import { defineRoute } from "@/lib/http/define-route";
import { removeMember, setMemberRole } from "@/lib/members/manage-members";
import { roleChangeSchema } from "@/lib/members/schema";
import { idParamsSchema } from "@/lib/text/schema";

const one = { access: "admin", params: idParamsSchema } as const;

export const PATCH = defineRoute({ ...one, body: roleChangeSchema }, (context, { params, body }) =>
  setMemberRole(context, params.id, body.role),
);

export const DELETE = defineRoute(one, (context, { params }) => removeMember(context, params.id));
