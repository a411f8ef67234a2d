import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { createTransport } from "nodemailer";
import { settings } from "./settings";

export type OutgoingMail = {
  fromName: string;
  to: string;
  replyTo: string | undefined;
  subject: string;
  text: string;
  html: string;
  headers?: Record<string, string>;
};

const TIMEOUTS = { connectionTimeout: 15_000, greetingTimeout: 15_000, socketTimeout: 30_000 };

export const canDeliverMail = (): boolean => Boolean(settings().SMTP_URL);

/** By SMTP or, without it, into the data folder, where the operator can read it. */
export async function deliverMail({ fromName, ...mail }: OutgoingMail): Promise<void> {
  const { SMTP_URL, MAIL_FROM, LIVERY_DATA_DIR, rootUrl } = settings();
  const message = { ...mail, from: { name: fromName, address: MAIL_FROM ?? `no-reply@${rootUrl.hostname}` } };
  if (SMTP_URL) {
    await createTransport({ url: SMTP_URL, ...TIMEOUTS }).sendMail(message);
  } else if (LIVERY_DATA_DIR) {
    const written = await createTransport({ streamTransport: true, buffer: true }).sendMail(message);
    const folder = join(LIVERY_DATA_DIR, "mail");
    await mkdir(folder, { recursive: true, mode: 0o700 });
    await writeFile(join(folder, `${Date.now()}-${crypto.randomUUID().slice(0, 8)}.eml`), written.message, {
      mode: 0o600,
    });
  }
}

/** Connects and signs in, and sends nothing. */
export async function verifyMailServer(): Promise<void> {
  await createTransport({ url: settings().SMTP_URL, ...TIMEOUTS }).verify();
}
