import { changeSource, deleteSource, getSource } from "@/lib/assistant/knowledge/manage-sources";
import {
  MAX_SOURCES_BYTES,
  sourceChangeSchema,
  sourceDetailSchema,
  sourceParamsSchema,
} from "@/lib/assistant/knowledge/schema";
import { defineRoute } from "@/lib/core/http/define-route";

const one = { access: "manager", params: sourceParamsSchema } as const;

export const GET = defineRoute({ ...one, returns: sourceDetailSchema }, (context, { params }) =>
  getSource(context, params),
);

export const PATCH = defineRoute(
  { ...one, body: sourceChangeSchema, maxBodyBytes: MAX_SOURCES_BYTES, returns: "nothing" },
  (context, { params, body }) => changeSource(context, params, body),
);

export const DELETE = defineRoute({ ...one, returns: "nothing" }, (context, { params }) =>
  deleteSource(context, params),
);
