import { z } from "zod";
import { linkTokenSchema } from "@/lib/agency/members/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { takeUpSession } from "@/lib/platform/onboarding/hand-off-session";

export const POST = defineRoute(
  { access: "anyone", body: z.strictObject({ token: linkTokenSchema }), returns: "nothing" },
  (context, { body }) => takeUpSession(context, body.token),
);
