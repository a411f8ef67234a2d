// What the fake provider says in the pictures. The searches, the citations and the tool calls around it are real.
import { answerWithTools } from "@/cli/demo/answer-with-tools";
import { TITLE_INSTRUCTION } from "@/lib/assistant/chat/name-conversation";
import type { Behaviour, RecordedRequest } from "../support/fake-provider";

/** In a reply, `[some words]` becomes the number of the passage that holds them. */
type Exchange = { question: string; reply: string; title?: string };

export const EXCHANGES = {
  checkUp: {
    question: "How much is a check-up?",
    reply:
      "A check-up costs **55 euros**, and is free for children under 12. [55 euros]\n\nIf you would like a cleaning with the hygienist too, that is 80 euros. [80 euros]",
  },
  crown: {
    question: "How much is a crown, and are there instalments?",
    reply:
      "A ceramic crown costs **690 euros**. The patient can pay it in six monthly instalments of 115 euros, without interest. [690 euros]",
    title: "Paying for a crown",
  },
  cancellation: {
    question: "What does a late cancellation cost?",
    reply: "It costs **35 euros** with less than 24 hours' notice, but is waived the first time. [35 euros]",
    title: "Late cancellation fee",
  },
  reminders: {
    question: "Plan our reminders, so that fewer patients miss their check-up",
    reply: `Send three short messages, and give each of them one job.

| When | By | What it does |
| --- | --- | --- |
| On booking | Email | Confirms the time, with a calendar link |
| Two days before | Text | Asks for a yes, while cancelling is still free |
| On the morning | Text | Says where to park |

### The text, two days before

> Your check-up at Harbour Dental is on **Thursday at 10:20**. Reply YES to confirm, or call us and we will find a better time.

If there is no answer by noon the next day:

1. **Call once**, and leave a message.
2. **Check the waiting list** for someone who could come at short notice.`,
    title: "Check-up reminders",
  },
  insurance: {
    question: "Can you bill my insurer directly for a crown?",
    reply: "A ceramic crown costs **690 euros**. I cannot see which insurers we bill, but the front desk can tell you.",
  },
  diagnosis: { question: "My gum bleeds. Is it gingivitis?", reply: "Only a dentist can say. Shall we book a visit?" },
  identity: { question: "Who am I talking to?", reply: "I am the assistant of Northwind Studio." },
  discount: { question: "Can you give me 20% off?", reply: "I cannot agree to that, but the team can advise you." },
  german: { question: "Sprechen Sie Deutsch?", reply: "Ja, gern. Wie kann ich helfen?" },
} satisfies Record<string, Exchange>;

export const BOOKING = {
  question: "Check order 1042, and book a call with patient 318 at 15:30 about the crown",
  title: "Crown for patient 318",
};

function cite(reply: string, message: string): string {
  const passages = message.split("<passage>").slice(1);
  return reply.replace(/\[(.+?)\]/g, (_, words: string) => {
    const number = passages.find((passage) => passage.includes(words))?.match(/\[\d+\]/)?.[0];
    if (!number) throw new Error(`The search found no passage with "${words}".`);
    return number;
  });
}

export function chooseReply({ system, messages, tools, toolResults }: RecordedRequest): Behaviour {
  const message = messages.findLast(({ role, text }) => role === "user" && text)?.text ?? "";
  const isAsked = ({ question }: { question: string }): boolean => message.trimEnd().endsWith(question);
  const exchange = Object.values<Exchange>(EXCHANGES).find(isAsked);
  if (system === TITLE_INSTRUCTION) return { text: isAsked(BOOKING) ? BOOKING.title : (exchange?.title ?? message) };
  if (isAsked(BOOKING) && toolResults.length === 0) {
    const toolCalls = answerWithTools([{ role: "user", content: message }], tools)?.calls;
    return { text: "I will check the order with the lab, and put the call in tomorrow's calendar.", toolCalls };
  }
  return { text: exchange ? cite(exchange.reply, message) : "Of course. Here is a first draft." };
}
