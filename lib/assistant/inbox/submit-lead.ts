import { cleanPageUrl } from "@/lib/assistant/visitors/clean-page-url";
import { limitVisitorRate } from "@/lib/assistant/visitors/limit-visitor-rate";
import { sendDueWebhooks } from "@/lib/assistant/webhooks/send-due-webhooks";
import { loadPublicWidget } from "@/lib/assistant/widgets/load-public-widget";
import { writeStandardConsent } from "@/lib/assistant/widgets/schema";
import { asVisitor, type VisitorContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import type { LeadInput } from "./schema";

/** The words that are stored as agreed to are the widget's, and never ones that the browser sent. */
export async function submitLead(context: VisitorContext, { name, email, phone, pageUrl }: LeadInput): Promise<void> {
  await limitVisitorRate(context, "form");
  const widget = await loadPublicWidget(context.tenant, context.visitor.widgetId);
  const consentText = widget.consentText || writeStandardConsent(widget.brand.name);
  const p_lead = { name, email, phone, consentText, pageUrl: cleanPageUrl(pageUrl) };
  await callFunction("submit_lead", { ...asVisitor(context), p_lead });
  await sendDueWebhooks(context.tenant.id);
}
