import { findPerson } from "@/lib/assistant/visitor-data/find-person";
import { findingsSchema, personSearchSchema } from "@/lib/assistant/visitor-data/schema";
import { defineRoute } from "@/lib/core/http/define-route";

export const POST = defineRoute(
  { access: "manager", body: personSearchSchema, returns: findingsSchema },
  (context, { body }) => findPerson(context, body),
);
