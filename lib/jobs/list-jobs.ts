import type { Job } from "@/lib/infra/jobs";
import { sendMailJob } from "@/lib/mail/send-mail";

/** Every job that a worker takes. */
export const JOBS: Job[] = [sendMailJob];
