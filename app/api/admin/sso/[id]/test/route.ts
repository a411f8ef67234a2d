import { createTestLink } from "@/lib/agency/sso/test-connection";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema, urlAnswerSchema } from "@/lib/core/text/schema";

export const POST = defineRoute(
  {
    access: "admin",
    params: idParamsSchema,
    returns: urlAnswerSchema,
  },
  (context, { params }) => createTestLink(context, params.id),
);
