import { z } from "zod";
import { serveBrandImage } from "@/lib/brand/serve-brand-image";
import { defineRoute } from "@/lib/http/define-route";
import { IMAGE_KINDS } from "@/lib/tenants/schema";

export const GET = defineRoute(
  {
    access: "visitor",
    whileSuspended: true,
    params: z.object({ kind: z.enum(IMAGE_KINDS) }),
    query: z.object({ v: z.string().optional() }),
  },
  (context, { params, query }) => serveBrandImage(context, params.kind, query.v),
);
