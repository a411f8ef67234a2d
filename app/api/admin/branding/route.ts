import { brandChangesSchema } from "@/lib/brand/schema";
import { updateBrand } from "@/lib/brand/update-brand";
import { defineRoute } from "@/lib/http/define-route";

export const GET = defineRoute({ access: "admin" }, ({ tenant }) => tenant.brand);

export const PATCH = defineRoute({ access: "admin", body: brandChangesSchema }, (context, { body }) =>
  updateBrand(context, body),
);
