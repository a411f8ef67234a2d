import { z } from "zod";
import { defineRoute } from "@/lib/http/define-route";
import { setKeyPolicy } from "@/lib/keys/manage-keys";

export const PUT = defineRoute(
  { access: "admin", body: z.strictObject({ allowPersonalKeys: z.boolean() }) },
  (context, { body }) => setKeyPolicy(context, body),
);
