import { defineRoute } from "@/lib/http/define-route";
import { acceptInvitation } from "@/lib/members/accept-invitation";
import { acceptanceSchema } from "@/lib/members/schema";

export const POST = defineRoute({ access: "visitor", body: acceptanceSchema, status: 201 }, (context, { body }) =>
  acceptInvitation(context, body),
);
