import { createApiToken, listApiTokens } from "@/lib/core/api-tokens/manage-api-tokens";
import { apiTokenSchema, createdApiTokenSchema, newApiTokenSchema } from "@/lib/core/api-tokens/schema";
import { defineRoute } from "@/lib/core/http/define-route";

export const GET = defineRoute({ access: "member", returns: apiTokenSchema.array() }, (context) =>
  listApiTokens(context),
);

export const POST = defineRoute(
  {
    access: "member",
    body: newApiTokenSchema,
    returns: createdApiTokenSchema,
    status: 201,
  },
  (context, { body }) => createApiToken(context, body),
);
