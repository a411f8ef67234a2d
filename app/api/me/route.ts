import { updateProfile } from "@/lib/agency/members/manage-members";
import { profileSchema } from "@/lib/agency/members/schema";
import { memberSchema } from "@/lib/core/auth/schema";
import { defineRoute } from "@/lib/core/http/define-route";

export const GET = defineRoute({ access: "member", returns: memberSchema }, ({ member }) => member);

export const PATCH = defineRoute(
  { access: "member", body: profileSchema, returns: memberSchema },
  (context, { body }) => updateProfile(context, body),
);
