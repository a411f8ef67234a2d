import { getBrand, updateBrand } from "@/lib/agency/brand/manage-brand";
import { brandChangesSchema } from "@/lib/agency/brand/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { brandSchema } from "@/lib/core/tenants/schema";
import { workspaceQuerySchema } from "@/lib/core/text/schema";

export const GET = defineRoute(
  { access: "admin", query: workspaceQuerySchema, returns: brandSchema },
  (context, { query }) => getBrand(context, query.workspaceId),
);

export const PATCH = defineRoute(
  { access: "admin", body: brandChangesSchema, returns: brandSchema },
  (context, { body }) => updateBrand(context, body),
);
