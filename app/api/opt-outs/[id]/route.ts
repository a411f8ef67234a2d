import { offerOptOut, optOut } from "@/lib/assistant/inbox/opt-out";
import { languageQuerySchema } from "@/lib/assistant/widgets/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

const link = { access: "anyone", params: idParamsSchema, query: languageQuerySchema, whileSuspended: true } as const;

export const GET = defineRoute({ ...link, returns: { "text/html": "A page with a button." } }, (_, { query }) =>
  offerOptOut(query.language),
);

export const POST = defineRoute(
  { ...link, returns: { "text/html": "A page that says that no more replies will be mailed." } },
  (context, { params, query }) => optOut(context, params.id, query.language),
);
