import type { LanguageModelV4FilePart, LanguageModelV4TextPart } from "@ai-sdk/provider";
import { parseFile } from "@/lib/assistant/attachments/parse-file";
import { PARSE_FAILURES } from "@/lib/assistant/attachments/read-file";
import { quoteDocument } from "@/lib/assistant/chat/convert-history";
import { fieldError } from "@/lib/core/infra/errors";
import { describePages } from "@/lib/gateway/generation/bound-call";
import type { Candidate } from "@/lib/gateway/generation/candidate";
import { NOTHING_STORED } from "./schema";

const READS_PDFS = /^(openai\/(?!gpt-3|gpt-4($|-)|o[13]-mini)|anthropic\/|gemini\/(?!gemma)|openrouter\/)/;

/** A PDF in a request. A model that reads PDFs gets the file, and any other gets its text. */
export class Pdf {
  readonly type = "pdf";
  readonly #data: string;
  readonly #name: string;
  readonly #field: string;
  #pages: Promise<string[]> | undefined;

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

  async toPart({ model, isLimited }: Candidate): Promise<LanguageModelV4FilePart | LanguageModelV4TextPart> {
    if (READS_PDFS.test(model)) {
      // What it may cost depends on its pages, which only a limit needs to know.
      const providerOptions = isLimited ? describePages(await this.#read()) : undefined;
      const data = { type: "data", data: this.#data } as const;
      return { type: "file", mediaType: "application/pdf", filename: this.#name, data, providerOptions };
    }
    const text = (await this.#read()).join("\n\n").trim();
    if (!text) throw fieldError(this.#field, `${this.#field} is a scan, and this model reads only a PDF's text.`);
    return { type: "text", text: quoteDocument(this.#name, text).toWellFormed() };
  }

  #read(): Promise<string[]> {
    this.#pages ??= parseFile({ format: "pdf", bytes: new Uint8Array(Buffer.from(this.#data, "base64")) }).then(
      (parsed) => {
        if ("pages" in parsed) return parsed.pages;
        throw fieldError(
          this.#field,
          `${this.#field}: ${PARSE_FAILURES["failure" in parsed ? parsed.failure : "damaged"]}`,
        );
      },
    );
    return this.#pages;
  }
}
