import { defineRoute } from "@/lib/http/define-route";
import { inviteMember } from "@/lib/members/invite-member";
import { invitationSchema } from "@/lib/members/schema";

export const POST = defineRoute({ access: "admin", body: invitationSchema, status: 201 }, (context, { body }) =>
  inviteMember(context, body),
);
