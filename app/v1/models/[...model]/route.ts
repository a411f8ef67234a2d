import { z } from "zod";
import { defineRoute } from "@/lib/http/define-route";
import { findApiModel } from "@/lib/openai-api/list-api-models";
import { apiModelSchema } from "@/lib/openai-api/schema";

// An id holds slashes, which some clients encode and some do not.
export const GET = defineRoute(
  { access: "api", summary: "Get a model", params: z.object({ model: z.array(z.string()) }), returns: apiModelSchema },
  (context, { params }) => findApiModel(context, params.model.join("/")),
);
