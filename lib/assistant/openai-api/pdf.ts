import type { LanguageModelV4FilePart, LanguageModelV4TextPart } from "@ai-sdk/provider";
import { quoteDocument } from "@/lib/assistant/chat/convert-history";
import { describeReading } from "@/lib/assistant/documents/describe-reading";
import { readDocument } from "@/lib/assistant/documents/read-document";
import type { Reading } from "@/lib/assistant/documents/reading";
import { fieldError } from "@/lib/core/infra/errors";
import { inEnglish } from "@/lib/core/infra/say-phrase";
import { describePages } from "@/lib/gateway/generation/bound-call";
import type { Candidate } from "@/lib/gateway/generation/candidate";
import { NOTHING_STORED } from "./schema";

const READS_PDFS = /^(openai\/(?!gpt-3|gpt-4($|-)|o[13]-mini)|anthropic\/|gemini\/(?!gemma)|openrouter\/)/;
/** Ten thousand on each of the most pages that a PDF may have. The model's window is what bounds a request. */
const MAX_CHARACTERS = 10_000_000;

/** A PDF in a request. A model that reads PDFs gets the file, and any other gets its text. */
export class Pdf {
  readonly type = "pdf";
  readonly #data: string;
  readonly #name: string;
  readonly #field: string;
  readonly #readings = new Map<"counted" | "recognised", Promise<Reading>>();

  constructor(fileData: string | undefined, name: string | null | undefined, field: string) {
    if (fileData === undefined)
      throw fieldError(field, `${field} is required: file_id ${NOTHING_STORED}. No address is fetched.`);
    this.#data = fileData.replace(/^data:[^,]{0,100};base64,/i, "");
    this.#name = name || "document.pdf";
    this.#field = field;
    const isPdf =
      !/[^A-Za-z0-9+/=]/.test(this.#data) && Buffer.from(this.#data.slice(0, 1400), "base64").includes("%PDF-");
    if (!isPdf) throw fieldError(field, `${field} must be a PDF, as a base64 data URL.`);
  }

  async toPart(
    tenantId: string,
    { model, isLimited }: Candidate,
  ): Promise<LanguageModelV4FilePart | LanguageModelV4TextPart> {
    if (READS_PDFS.test(model)) {
      // What it may cost depends on its pages, which only a limit needs to know.
      const pieces = isLimited ? (await this.#read(tenantId, "counted")).pieces : undefined;
      const providerOptions = pieces && describePages(pieces.map(({ text }) => text));
      const data = { type: "data", data: this.#data } as const;
      return { type: "file", mediaType: "application/pdf", filename: this.#name, data, providerOptions };
    }
    const text = describeReading(await this.#read(tenantId, "recognised"));
    if (!text)
      throw fieldError(
        this.#field,
        `${this.#field} is a scan that could not be read, or blank, and this model reads only a PDF's text.`,
      );
    return { type: "text", text: quoteDocument(this.#name, text).toWellFormed() };
  }

  /** Scanned pages are only counted for a model that gets the file. Each way of reading is done once for all attempts. */
  #read(tenantId: string, scans: "counted" | "recognised"): Promise<Reading> {
    const read = async (): Promise<Reading> => {
      const file = { bytes: Buffer.from(this.#data, "base64"), name: this.#name };
      const options = { maxCharacters: MAX_CHARACTERS, maxViews: 0, withOcr: scans === "recognised" };
      const reading = await readDocument({ tenantId }, { ...file, ...options });
      if ("refusal" in reading)
        throw fieldError(this.#field, `${this.#field}: ${reading.refusal.map(inEnglish).join(" ")}`);
      return reading;
    };
    const reading = this.#readings.get(scans) ?? read();
    this.#readings.set(scans, reading);
    return reading;
  }
}
