import { brandChangesSchema } from "@/lib/agency/brand/schema";
import { updateBrand } from "@/lib/agency/brand/update-brand";
import { defineRoute } from "@/lib/core/http/define-route";

export const GET = defineRoute({ access: "admin" }, ({ tenant }) => tenant.brand);

export const PATCH = defineRoute({ access: "admin", body: brandChangesSchema }, (context, { body }) =>
  updateBrand(context, body),
);
