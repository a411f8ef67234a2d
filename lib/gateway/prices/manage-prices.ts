import { z } from "zod";
import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { findListPrice } from "./find-list-price";
import { type PriceChange, type PriceList, type PriceView, priceSchema } from "./schema";

const seenSchema = z.array(
  z.object({
    model: z.string(),
    unpricedCalls: z.number(),
    own: priceSchema.nullable(),
    inherited: priceSchema.nullable(),
  }),
);

export async function listPrices(context: MemberContext): Promise<PriceList> {
  const seen = seenSchema.parse(await callFunction("list_prices", asActor(context)));
  const prices = seen.map(({ model, unpricedCalls, own, inherited }): PriceView => {
    const price = own ?? inherited ?? findListPrice(model);
    return { model, price, source: own ? "own" : inherited ? "operator" : price && "list", unpricedCalls };
  });
  return { prices };
}

export async function setPrice(context: MemberContext, { model, ...price }: PriceChange): Promise<void> {
  await callFunction("set_price", { ...asActor(context), p_model: model, p_price: price });
}

export async function removePrice(context: MemberContext, model: string): Promise<void> {
  await callFunction("set_price", { ...asActor(context), p_model: model });
}
