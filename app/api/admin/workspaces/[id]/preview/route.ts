import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema, urlAnswerSchema } from "@/lib/core/text/schema";
import { previewClient } from "@/lib/platform/onboarding/preview-client";

export const POST = defineRoute(
  { access: "admin", params: idParamsSchema, status: 201, returns: urlAnswerSchema },
  (context, { params }) => previewClient(context, params.id),
);
