import { z } from "zod";
import { PICTURE_KINDS } from "@/lib/agency/brand/schema";
import { PICTURE_TYPES, serveBrandImage } from "@/lib/agency/brand/serve-brand-image";
import { defineRoute } from "@/lib/core/http/define-route";

export const GET = defineRoute(
  {
    access: "anyone",
    whileSuspended: true,
    params: z.object({ kind: z.enum(PICTURE_KINDS) }),
    query: z.object({ v: z.string().optional() }),
    returns: PICTURE_TYPES,
  },
  ({ tenant }, { params, query }) => serveBrandImage(tenant, params.kind, query.v),
);
