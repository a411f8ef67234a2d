import { createApiToken, listApiTokens } from "@/lib/api-tokens/manage-api-tokens";
import { apiTokenSchema, createdApiTokenSchema, newApiTokenSchema } from "@/lib/api-tokens/schema";
import { defineRoute } from "@/lib/http/define-route";

export const GET = defineRoute(
  { access: "member", summary: "List API tokens", returns: apiTokenSchema.array() },
  listApiTokens,
);

export const POST = defineRoute(
  {
    access: "member",
    summary: "Make an API token",
    body: newApiTokenSchema,
    returns: createdApiTokenSchema,
    status: 201,
  },
  (context, { body }) => createApiToken(context, body),
);
