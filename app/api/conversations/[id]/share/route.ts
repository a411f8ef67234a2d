import { getSharing, shareChat, unshareChat } from "@/lib/assistant/sharing/manage-shares";
import { sharingSchema } from "@/lib/assistant/sharing/responses";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

const one = { access: "member", params: idParamsSchema } as const;

export const GET = defineRoute({ ...one, returns: sharingSchema }, (context, { params }) =>
  getSharing(context, params.id),
);

export const PUT = defineRoute({ ...one, returns: sharingSchema }, (context, { params }) =>
  shareChat(context, params.id),
);

export const DELETE = defineRoute({ ...one, returns: "nothing" }, (context, { params }) =>
  unshareChat(context, params.id),
);
