import { renameSelf } from "@/lib/agency/members/manage-members";
import { profileSchema } from "@/lib/agency/members/schema";
import { defineRoute } from "@/lib/core/http/define-route";

export const GET = defineRoute({ access: "member" }, ({ member }) => member);

export const PATCH = defineRoute({ access: "member", body: profileSchema }, (context, { body }) =>
  renameSelf(context, body.name),
);
