import type { Job } from "@/lib/infra/jobs";
import { finishErasuresJob } from "@/lib/leaving/erase-tenant";
import { deleteIdleChatsJob } from "@/lib/leaving/manage-retention";
import { sendMailJob } from "@/lib/mail/send-mail";

/** Every job that a worker takes. */
export const JOBS: Job[] = [sendMailJob, finishErasuresJob, deleteIdleChatsJob];
