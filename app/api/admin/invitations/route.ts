import { invitePeople } from "@/lib/agency/members/invite-member";
import { listInvitations } from "@/lib/agency/members/manage-invitations";
import { invitationSchema, invitedSchema, pendingInvitationSchema } from "@/lib/agency/members/schema";
import { defineRoute } from "@/lib/core/http/define-route";

export const GET = defineRoute({ access: "manager", returns: pendingInvitationSchema.array() }, listInvitations);

export const POST = defineRoute(
  { access: "manager", body: invitationSchema, status: 201, returns: invitedSchema },
  (context, { body }) => invitePeople(context, body),
);
