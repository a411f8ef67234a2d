import { brandChangesSchema } from "@/lib/agency/brand/schema";
import { updateBrand } from "@/lib/agency/brand/update-brand";
import { defineRoute } from "@/lib/core/http/define-route";
import { brandSchema } from "@/lib/core/tenants/schema";

export const GET = defineRoute({ access: "admin", returns: brandSchema }, ({ tenant }) => tenant.brand);

export const PATCH = defineRoute(
  { access: "admin", body: brandChangesSchema, returns: brandSchema },
  (context, { body }) => updateBrand(context, body),
);
