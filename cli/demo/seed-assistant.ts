import { createAssistant } from "@/lib/assistant/assistants/manage-assistants";
import { createBase } from "@/lib/assistant/knowledge/manage-bases";
import { addFile, addSources } from "@/lib/assistant/knowledge/manage-sources";
import type { NewSource } from "@/lib/assistant/knowledge/schema";
import type { MemberContext } from "@/lib/core/auth/context";
import { type PdfPage, writePdf } from "./write-pdf";

const HANDBOOK: PdfPage[] = [
  {
    heading: "Opening hours",
    paragraphs: [
      "Harbour Dental is open from 8:00 to 18:00, Monday to Friday. On Saturdays the practice is open from 9:00 to 13:00. On Sundays and public holidays it is closed.",
      "The front desk answers the telephone from 7:45. Messages left overnight are returned before 10:00.",
    ],
  },
  {
    heading: "Appointments and cancellations",
    paragraphs: [
      "Book 45 minutes for a new patient, and 20 minutes for a routine check-up. A reminder goes out by text message two days ahead.",
      "Patients may cancel an appointment free of charge until 24 hours before it. A late cancellation or a missed appointment costs 35 euros. The fee is waived the first time, and always for children.",
    ],
  },
  {
    heading: "Emergencies",
    paragraphs: [
      "Two emergency slots are kept free every weekday, at 11:30 and at 16:30. Offer one to anyone with severe pain, swelling or a broken tooth.",
      "A patient with a knocked-out tooth should come in at once, and bring the tooth in milk. Anyone who has trouble breathing or swallowing must call 112.",
    ],
  },
];

const OTHER_SOURCES: NewSource[] = [
  {
    title: "Price list",
    text: "A check-up costs 55 euros. A cleaning with the hygienist costs 80 euros. A white filling costs from 120 euros. A ceramic crown costs 690 euros.\n\nTreatment above 500 euros can be paid in six monthly instalments, without interest.",
  },
  {
    question: "Where can patients park?",
    answer: "Patients can park free of charge in the yard behind the practice. The entrance is on Rope Lane.",
  },
  {
    question: "Is the practice accessible by wheelchair?",
    answer: "The entrance has a ramp, and treatment rooms 1 and 2 have space for a wheelchair.",
  },
];

/** The dental practice's assistant, and its knowledge. That is indexed once the job worker has started. */
export async function seedAssistant(owner: MemberContext, workspaceId: string): Promise<void> {
  const base = await createBase(owner, { name: "Practice handbook", workspaceId });
  await addFile(owner, base.id, { name: "Front desk handbook.pdf", bytes: writePdf(HANDBOOK) });
  await addSources(owner, base.id, OTHER_SOURCES);
  await createAssistant(owner, {
    workspaceId,
    name: "Practice guide",
    description: "Answers from the handbook and the price list, and shows where.",
    welcomeText: "What would you like to look up?",
    starterPrompts: [
      "What does a late cancellation cost?",
      "Are we open on Saturdays?",
      "What should a patient with a knocked-out tooth do?",
      "How much is a crown, and are there instalments?",
    ],
    instructions: "Answer in two or three sentences that can be read out on the telephone.",
    knowledgeBaseIds: [base.id],
    sourcesOnly: true,
  });
}
