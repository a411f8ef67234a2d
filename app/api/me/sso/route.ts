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
    summary: "Go to your identity provider, to link your account or to confirm that it is you",
    body: ownStartSchema,
    returns: urlAnswerSchema,
  },
  (context, { body, hostname }) => beginOwnSso(context, body, hostname),
);

export const DELETE = defineRoute(
  { access: "member", summary: "Unlink your identity provider", body: confirmationSchema, returns: "nothing" },
  (context, { body }) => unlinkOwnSso(context, body),
);
