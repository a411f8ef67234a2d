import { getInstructions, setInstructions } from "@/lib/assistant/personal/manage-instructions";
import { instructionsInputSchema, instructionsSchema } from "@/lib/assistant/personal/schema";
import { defineRoute } from "@/lib/core/http/define-route";

export const GET = defineRoute({ access: "member", returns: instructionsSchema }, getInstructions);

export const PUT = defineRoute(
  { access: "member", body: instructionsInputSchema, returns: instructionsSchema },
  (context, { body }) => setInstructions(context, body.instructions),
);
