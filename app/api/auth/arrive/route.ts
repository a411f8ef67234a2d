import { z } from "zod";
import { defineRoute } from "@/lib/http/define-route";
import { linkTokenSchema } from "@/lib/members/schema";
import { takeUpSession } from "@/lib/onboarding/hand-off-session";

export const POST = defineRoute(
  { access: "visitor", body: z.strictObject({ token: linkTokenSchema }) },
  (context, { body }) => takeUpSession(context, body.token),
);
