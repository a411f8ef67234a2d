import { beginSso } from "@/lib/agency/sso/begin-sso";
import { startSchema } from "@/lib/agency/sso/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { urlAnswerSchema } from "@/lib/core/text/schema";

export const POST = defineRoute(
  {
    access: "anyone",
    whileSuspended: true,
    body: startSchema,
    returns: urlAnswerSchema,
  },
  (context, { body, hostname }) => beginSso(context, body, hostname),
);
