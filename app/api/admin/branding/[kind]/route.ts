import { z } from "zod";
import { MAX_IMAGE_BYTES } from "@/lib/agency/brand/schema";
import { setBrandImage } from "@/lib/agency/brand/update-brand";
import { defineRoute } from "@/lib/core/http/define-route";
import { brandSchema, IMAGE_KINDS } from "@/lib/core/tenants/schema";

const one = { access: "admin", params: z.object({ kind: z.enum(IMAGE_KINDS) }) } as const;

export const PUT = defineRoute(
  { ...one, body: "bytes", maxBodyBytes: MAX_IMAGE_BYTES, returns: brandSchema },
  (context, { params, body }) => setBrandImage(context, params.kind, body),
);

export const DELETE = defineRoute({ ...one, returns: brandSchema }, (context, { params }) =>
  setBrandImage(context, params.kind),
);
