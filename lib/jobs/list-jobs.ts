import { sendAlertsJob } from "@/lib/alerts/send-alerts-job";
import { deleteUnsentAttachmentsJob } from "@/lib/attachments/delete-unsent-attachments-job";
import { settleBillingJob } from "@/lib/billing/settle-billing-job";
import { extractClaimsJob } from "@/lib/claims/extract-claims-job";
import { checkDomainsJob } from "@/lib/domains/check-domains-job";
import { runEvalJob } from "@/lib/evals/run-eval-job";
import type { Job } from "@/lib/infra/jobs";
import { finishErasuresJob } from "@/lib/leaving/erase-tenant";
import { deleteIdleChatsJob } from "@/lib/leaving/manage-retention";
import { sendMailJob } from "@/lib/mail/send-mail";
import { sendAccountLinkJob } from "@/lib/members/send-account-link";

/** Every job that a worker takes. */
export const JOBS: Job[] = [
  deleteUnsentAttachmentsJob,
  extractClaimsJob,
  sendMailJob,
  runEvalJob,
  sendAlertsJob,
  sendAccountLinkJob,
  finishErasuresJob,
  settleBillingJob,
  deleteIdleChatsJob,
  checkDomainsJob,
];
