import { beginOwnSso } from "@/lib/agency/sso/begin-sso";
import { getOwnSso, unlinkOwnSso } from "@/lib/agency/sso/manage-own-link";
import { ownSsoSchema, ownStartSchema } from "@/lib/agency/sso/schema";
import { confirmationSchema } from "@/lib/core/auth/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { urlAnswerSchema } from "@/lib/core/text/schema";

export const GET = defineRoute({ access: "member", returns: ownSsoSchema }, getOwnSso);

export const POST = defineRoute(
  {
    access: "arriving",
    whileSuspended: true,
    body: ownStartSchema,
    returns: urlAnswerSchema,
  },
  (context, { body, hostname }) => beginOwnSso(context, body, hostname),
);

export const DELETE = defineRoute(
  { access: "member", body: confirmationSchema, returns: "nothing" },
  (context, { body }) => unlinkOwnSso(context, body),
);
