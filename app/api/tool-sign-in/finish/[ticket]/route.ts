import { z } from "zod";
import { finishSignIn } from "@/lib/assistant/tool-servers/oauth/finish-sign-in";
import { defineRoute } from "@/lib/core/http/define-route";

export const GET = defineRoute(
  { access: "anyone", params: z.object({ ticket: z.string() }), returns: "redirect" },
  (caller, { hostname, params }) => finishSignIn(caller, hostname, params.ticket),
);
