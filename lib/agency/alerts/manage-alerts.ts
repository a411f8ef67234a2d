import { z } from "zod";
import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { isAdmin } from "@/lib/core/auth/schema";
import { callFunction } from "@/lib/core/infra/database";
import { inEnglish } from "@/lib/core/infra/say-phrase";
import { sayToCaller } from "@/lib/core/language/speak";
import { describeAlert } from "./describe-alert";
import { type AlertList, alertFactsSchema } from "./schema";

const storedSchema = z.object({
  count: z.number(),
  alerts: z.array(z.object({ id: z.string(), createdAt: z.string(), facts: alertFactsSchema })),
});

/** The newest 100 that the member has not dismissed, and how many there are in all. An admin's are in English. */
export async function listAlerts(context: MemberContext): Promise<AlertList> {
  const { count, alerts } = storedSchema.parse(await callFunction("list_alerts", asActor(context)));
  const say = isAdmin(context.member) ? inEnglish : sayToCaller;
  return {
    count,
    alerts: alerts.map(({ facts, ...alert }) => {
      const { title, text, link } = describeAlert(facts);
      const words = { title: say(title), text: say(text), link: { ...link, label: say(link.label) } };
      return { ...alert, kind: facts.kind, ...words };
    }),
  };
}

export async function dismissAlert(context: MemberContext, id: string): Promise<void> {
  await callFunction("dismiss_alert", { ...asActor(context), p_id: id });
}
