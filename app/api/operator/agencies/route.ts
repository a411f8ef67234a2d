import { defineRoute } from "@/lib/core/http/define-route";
import { createAgency, listAgencies } from "@/lib/platform/operator/manage-agencies";
import {
  agencyPageSchema,
  agencyQuerySchema,
  createdAgencySchema,
  newAgencySchema,
} from "@/lib/platform/operator/schema";

export const GET = defineRoute(
  { access: "operator", query: agencyQuerySchema, returns: agencyPageSchema },
  (context, { query }) => listAgencies(context, query),
);

export const POST = defineRoute(
  { access: "operator", body: newAgencySchema, status: 201, returns: createdAgencySchema },
  (context, { body }) => createAgency(context, body),
);
