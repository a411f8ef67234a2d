import { z } from "zod";
import { getBrand, setBrandImage } from "@/lib/agency/brand/manage-brand";
import { MAX_IMAGE_BYTES } from "@/lib/agency/brand/schema";
import { PICTURE_TYPES, serveBrandImage } from "@/lib/agency/brand/serve-brand-image";
import { defineRoute } from "@/lib/core/http/define-route";
import { brandSchema, IMAGE_KINDS } from "@/lib/core/tenants/schema";
import { workspaceQuerySchema } from "@/lib/core/text/schema";

const one = { access: "admin", params: z.object({ kind: z.enum(IMAGE_KINDS) }), query: workspaceQuerySchema } as const;

export const GET = defineRoute(
  { ...one, query: workspaceQuerySchema.extend({ v: z.string().optional() }), returns: PICTURE_TYPES },
  async (context, { params, query: { workspaceId = null, v } }) =>
    serveBrandImage(
      { id: context.tenant.id, workspaceId, brand: await getBrand(context, workspaceId) },
      params.kind,
      v,
    ),
);

export const PUT = defineRoute(
  { ...one, body: "bytes", maxBodyBytes: MAX_IMAGE_BYTES, returns: brandSchema },
  (context, { params, query, body }) => setBrandImage(context, { ...params, ...query }, body),
);

export const DELETE = defineRoute({ ...one, returns: brandSchema }, (context, { params, query }) =>
  setBrandImage(context, { ...params, ...query }),
);
