import { finishSso } from "@/lib/agency/sso/finish-sso";
import { answerSchema } from "@/lib/agency/sso/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

export const GET = defineRoute(
  {
    access: "anyone",
    whileSuspended: true,
    params: idParamsSchema,
    query: answerSchema,
    returns: "redirect",
  },
  (context, { params, query, hostname }) => finishSso(context, params.id, query, hostname),
);
