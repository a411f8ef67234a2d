import { acceptInvitation } from "@/lib/agency/members/accept-invitation";
import { acceptanceSchema } from "@/lib/agency/members/schema";
import { signedInSchema } from "@/lib/core/auth/schema";
import { defineRoute } from "@/lib/core/http/define-route";

export const POST = defineRoute(
  { access: "anyone", body: acceptanceSchema, status: 201, returns: signedInSchema },
  (context, { body }) => acceptInvitation(context, body),
);
