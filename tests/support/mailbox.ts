import { type ParsedMail, simpleParser } from "mailparser";
import { SMTPServer } from "smtp-server";
import { listenOnLoopback } from "@/supabase/embedded/listen-on-loopback";
import { waitFor } from "./livery";

export type Mail = ParsedMail & { recipient: string; link: string };

/** A real SMTP server on loopback, which keeps what it is sent. */
export async function startMailbox() {
  const received: Mail[] = [];
  const taken = new Set<Mail>();
  const refusals: { to: string; code: number }[] = [];
  const server = new SMTPServer({
    authOptional: true,
    disabledCommands: ["STARTTLS"],
    disableReverseLookup: true,
    closeTimeout: 100,
    onRcptTo({ address }, _session, done) {
      const index = refusals.findIndex(({ to }) => to === address);
      done(
        index < 0
          ? undefined
          : Object.assign(new Error("Refused"), { responseCode: refusals.splice(index, 1)[0]?.code }),
      );
    },
    async onData(stream, { envelope }, done) {
      const mail = await simpleParser(stream);
      for (const { address } of envelope.rcptTo)
        received.push({ ...mail, recipient: address, link: /^http\S+$/m.exec(mail.text ?? "")?.[0] ?? "" });
      done();
    },
  }).on("error", () => {});
  const port = await listenOnLoopback(server.server);
  return {
    env: { SMTP_URL: `smtp://127.0.0.1:${port}`, MAIL_FROM: "no-reply@mail.test" },
    all: (to?: string) => received.filter(({ recipient }) => !to || recipient === to),
    /** Waits for a mail to this address that has not been taken yet. `link` is its button's. */
    async take(to: string, subject = /./) {
      const mail = await waitFor(`mail to ${to}`, () =>
        received.find((m) => m.recipient === to && !taken.has(m) && subject.test(m.subject ?? "")),
      );
      taken.add(mail);
      return mail;
    },
    /** Answers the next mail to this address with an SMTP error. */
    refuseNext: (to: string, code = 451) => refusals.push({ to, code }),
    close: () => new Promise<void>((resolve) => server.close(resolve)),
  };
}
