import { defineRoute } from "@/lib/core/http/define-route";
import { listPrices, removePrice, setPrice } from "@/lib/gateway/prices/manage-prices";
import { priceChangeSchema, priceQuerySchema } from "@/lib/gateway/prices/schema";

export const GET = defineRoute({ access: "admin" }, listPrices);

export const PUT = defineRoute({ access: "admin", body: priceChangeSchema }, (context, { body }) =>
  setPrice(context, body),
);

export const DELETE = defineRoute({ access: "admin", query: priceQuerySchema }, (context, { query }) =>
  removePrice(context, query.model),
);
