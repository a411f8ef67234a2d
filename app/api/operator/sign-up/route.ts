import { z } from "zod";
import { defineRoute } from "@/lib/core/http/define-route";
import { setSignUpOpen } from "@/lib/platform/onboarding/admit-agencies";

export const PUT = defineRoute(
  { access: "operator", body: z.strictObject({ isOpen: z.boolean() }) },
  (context, { body }) => setSignUpOpen(context, body.isOpen),
);
