import { defineRoute } from "@/lib/http/define-route";
import { invitePeople } from "@/lib/members/invite-member";
import { listInvitations } from "@/lib/members/manage-invitations";
import { invitationSchema } from "@/lib/members/schema";

export const GET = defineRoute({ access: "admin" }, listInvitations);

export const POST = defineRoute({ access: "admin", body: invitationSchema, status: 201 }, (context, { body }) =>
  invitePeople(context, body),
);
