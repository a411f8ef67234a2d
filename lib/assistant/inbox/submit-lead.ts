import { cleanPageUrl } from "@/lib/assistant/visitors/clean-page-url";
import { limitVisitorRate } from "@/lib/assistant/visitors/limit-visitor-rate";
import { sendDueWebhooks } from "@/lib/assistant/webhooks/send-due-webhooks";
import { loadPublicWidget } from "@/lib/assistant/widgets/load-public-widget";
import { writeStandardTexts } from "@/lib/assistant/widgets/write-standard-texts";
import { asVisitor, type VisitorContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { callerLanguage } from "@/lib/core/language/speak";
import type { LeadInput } from "./schema";

/** The words that are stored as agreed to are the widget's, in the frame's language, and never the browser's own. */
export async function submitLead(context: VisitorContext, { name, email, phone, pageUrl }: LeadInput): Promise<void> {
  await limitVisitorRate(context, "form");
  const widget = await loadPublicWidget(context.tenant, context.visitor.widgetId);
  const consentText = widget.consentText || writeStandardTexts(widget, callerLanguage()).consentText;
  const p_lead = { name, email, phone, consentText, pageUrl: cleanPageUrl(pageUrl) };
  await callFunction("submit_lead", { ...asVisitor(context), p_lead });
  await sendDueWebhooks(context.tenant.id);
}
