import { z } from "zod";
import { defineRoute } from "@/lib/core/http/define-route";
import { setKeyPolicy } from "@/lib/gateway/keys/manage-keys";

export const PUT = defineRoute(
  { access: "admin", body: z.strictObject({ allowPersonalKeys: z.boolean() }) },
  (context, { body }) => setKeyPolicy(context, body),
);
