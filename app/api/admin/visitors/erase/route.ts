import { z } from "zod";
import { erasePerson } from "@/lib/assistant/visitor-data/erase-person";
import { personRequestSchema } from "@/lib/assistant/visitor-data/schema";
import { defineRoute } from "@/lib/core/http/define-route";

export const POST = defineRoute(
  { access: "manager", body: personRequestSchema, returns: z.object({ visitors: z.number() }) },
  (context, { body }) => erasePerson(context, body),
);
