import { defineRoute } from "@/lib/core/http/define-route";
import { listPrices, removePrice, setPrice } from "@/lib/gateway/prices/manage-prices";
import { priceChangeSchema, priceListSchema, priceQuerySchema } from "@/lib/gateway/prices/schema";

export const GET = defineRoute({ access: "admin", returns: priceListSchema }, listPrices);

export const PUT = defineRoute({ access: "admin", body: priceChangeSchema, returns: "nothing" }, (context, { body }) =>
  setPrice(context, body),
);

export const DELETE = defineRoute(
  { access: "admin", query: priceQuerySchema, returns: "nothing" },
  (context, { query }) => removePrice(context, query.model),
);
