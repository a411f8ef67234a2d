import { z } from "zod";
import { findApiModel } from "@/lib/assistant/openai-api/list-api-models";
import { apiModelSchema } from "@/lib/assistant/openai-api/schema";
import { defineRoute } from "@/lib/core/http/define-route";

// An id holds slashes, which some clients encode and some do not.
export const GET = defineRoute(
  { access: "api", params: z.object({ model: z.array(z.string()) }), returns: apiModelSchema },
  (context, { params }) => findApiModel(context, params.model.join("/")),
);
