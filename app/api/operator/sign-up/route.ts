import { z } from "zod";
import { defineRoute } from "@/lib/http/define-route";
import { setSignUpOpen } from "@/lib/onboarding/admit-agencies";

export const PUT = defineRoute(
  { access: "operator", body: z.strictObject({ isOpen: z.boolean() }) },
  (context, { body }) => setSignUpOpen(context, body.isOpen),
);
