import { defineRoute } from "@/lib/http/define-route";
import { renameSelf } from "@/lib/members/manage-members";
import { profileSchema } from "@/lib/members/schema";

export const GET = defineRoute({ access: "member" }, ({ member }) => member);

export const PATCH = defineRoute({ access: "member", body: profileSchema }, (context, { body }) =>
  renameSelf(context, body.name),
);
