import { sendAlertsJob } from "@/lib/agency/alerts/send-alerts-job";
import { checkDomainsJob } from "@/lib/agency/domains/check-domains-job";
import { sendMailJob } from "@/lib/agency/mail/send-mail";
import { sendSsoNoticesJob } from "@/lib/agency/mail/send-sso-notices";
import { clearFormerMembersJob } from "@/lib/agency/members/clear-former-members";
import { sendAccountLinkJob } from "@/lib/agency/members/send-account-link";
import { deleteUnsentAttachmentsJob } from "@/lib/assistant/attachments/delete-unsent-attachments-job";
import { runEvalJob } from "@/lib/assistant/evals/run-eval-job";
import { sendInboxMailJob, tendInboxJob } from "@/lib/assistant/inbox/inbox-mail-jobs";
import { KNOWLEDGE_JOBS } from "@/lib/assistant/knowledge/knowledge-jobs";
import { deleteIdleVisitorsJob } from "@/lib/assistant/visitor-data/manage-retention";
import { retryWebhooksJob, sweepWebhooksJob } from "@/lib/assistant/webhooks/send-due-webhooks";
import type { Job } from "@/lib/core/infra/jobs";
import { enterLostCallsJob } from "@/lib/gateway/usage/enter-lost-calls-job";
import { settleBillingJob } from "@/lib/platform/billing/settle-billing-job";
import { finishErasuresJob } from "@/lib/platform/leaving/erase-tenant";
import { deleteIdleChatsJob } from "@/lib/platform/leaving/manage-retention";
import { extractClaimsJob } from "@/lib/summaries/claims/extract-claims-job";
import { refoldSearchTextsJob } from "@/lib/summaries/summaries/refold-search-texts-job";

/** Every job that a worker takes. */
export const JOBS: Job[] = [
  deleteUnsentAttachmentsJob,
  extractClaimsJob,
  sendMailJob,
  runEvalJob,
  sendAlertsJob,
  sendInboxMailJob,
  tendInboxJob,
  enterLostCallsJob,
  sendAccountLinkJob,
  sendSsoNoticesJob,
  clearFormerMembersJob,
  finishErasuresJob,
  settleBillingJob,
  deleteIdleChatsJob,
  deleteIdleVisitorsJob,
  checkDomainsJob,
  refoldSearchTextsJob,
  retryWebhooksJob,
  sweepWebhooksJob,
  ...KNOWLEDGE_JOBS,
];
