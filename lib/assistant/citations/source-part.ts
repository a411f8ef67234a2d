import * as z from "zod";

export const citationSchema = z.object({
  number: z.number().describe("The number in the reply's marker, as in [1]."),
  text: z.string().optional().describe("The passage, unless the assistant hides its sources."),
  page: z.number().optional(),
  slide: z.number().optional(),
  sheet: z.string().optional(),
  fileUrl: z.string().optional().describe("Where the source's file is served, unless the assistant hides its sources."),
});

// The AI SDK's client drops fields that it does not know, so all that is ours stands under `providerMetadata`.
const shared = {
  sourceId: z.string().describe("The knowledge source. Two passages of one source share it."),
  title: z.string(),
  providerMetadata: z.object({ citation: citationSchema }),
};

/** One passage that a reply cites. It is both a stored part and, as it stands, a chunk of the AI SDK's stream. */
export const sourcePartSchema = z.discriminatedUnion("type", [
  z.object({ type: z.literal("source-document"), mediaType: z.string(), ...shared }),
  z.object({ type: z.literal("source-url"), url: z.string(), ...shared }),
]);
export type SourcePart = z.output<typeof sourcePartSchema>;
