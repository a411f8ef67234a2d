import { offerOptOut, optOut } from "@/lib/assistant/inbox/opt-out";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

const link = { access: "anyone", params: idParamsSchema, whileSuspended: true } as const;

export const GET = defineRoute({ ...link, returns: { "text/html": "A page with a button." } }, offerOptOut);

export const POST = defineRoute(
  { ...link, returns: { "text/html": "A page that says that no more replies will be mailed." } },
  (context, { params }) => optOut(context, params.id),
);
