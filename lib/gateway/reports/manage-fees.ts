import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { decimalsOf, type ExchangeRates, exchangeRatesSchema, type FeesChange, type MarkupChange } from "./schema";

export async function setMarkup(context: MemberContext, { month, percent, workspaceId }: MarkupChange): Promise<void> {
  await callFunction("set_markup", {
    ...asActor(context),
    p_month: `${month}-01`,
    p_percent: percent ?? undefined,
    p_workspace_id: workspaceId,
  });
}

export async function setFees(context: MemberContext, { workspaceId, ...fees }: FeesChange): Promise<void> {
  const terms = { ...fees, decimals: decimalsOf(fees.currency) };
  await callFunction("set_fees", { ...asActor(context), p_workspace_id: workspaceId, p_fees: terms });
}

export async function listExchangeRates(context: MemberContext): Promise<ExchangeRates> {
  return exchangeRatesSchema.parse(await callFunction("list_exchange_rates", asActor(context)));
}
