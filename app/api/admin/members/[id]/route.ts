import { removeMember, setMemberRole } from "@/lib/agency/members/manage-members";
import { roleChangeSchema } from "@/lib/agency/members/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

const one = { access: "admin", params: idParamsSchema } as const;

export const PATCH = defineRoute({ ...one, body: roleChangeSchema, returns: "nothing" }, (context, { params, body }) =>
  setMemberRole(context, params.id, body),
);

export const DELETE = defineRoute({ ...one, access: "manager", returns: "nothing" }, (context, { params }) =>
  removeMember(context, params.id),
);
