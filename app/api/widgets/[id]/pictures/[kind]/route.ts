import { z } from "zod";
import { PICTURE_TYPES } from "@/lib/agency/brand/serve-brand-image";
import { pictureKindSchema, serveWidgetPicture } from "@/lib/assistant/widgets/serve-pictures";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

export const GET = defineRoute(
  {
    access: "anyone",
    params: idParamsSchema.extend({ kind: pictureKindSchema }),
    query: z.object({ v: z.string().optional() }),
    returns: PICTURE_TYPES,
  },
  ({ tenant }, { params, query }) => serveWidgetPicture(tenant, { ...params, version: query.v }),
);
