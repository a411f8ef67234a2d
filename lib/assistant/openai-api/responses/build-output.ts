import type { Briefing } from "@/lib/assistant/citations/briefing";
import { annotateResponse } from "../annotate-text";
import type { Delta } from "../build-reply";
import { mintId } from "../tool-call-id";
import type { OutputItem } from "./schema";

export type Emit = (type: string, fields: object) => void;

type CallItem = Extract<OutputItem, { type: "function_call" }>;
type TextItem = Exclude<OutputItem, CallItem>;

/** A message and a piece of reasoning stream alike, under different names. */
const NAMES = {
  message: { part: "content_part", text: "output_text", index: "content_index", extra: { logprobs: [] } },
  reasoning: { part: "reasoning_summary_part", text: "reasoning_summary_text", index: "summary_index", extra: {} },
};

const partsOf = (item: TextItem): { text: string }[] => (item.type === "message" ? item.content : item.summary);

/** Turns a completion's deltas into a response's items, and tells of each step with the event that OpenAI sends for it. */
export class OutputBuilder {
  readonly items: OutputItem[] = [];
  /** The passages that its messages may cite. */
  briefing: Briefing | undefined;
  readonly #emit: Emit;
  readonly #calls: CallItem[] = [];
  #writing: TextItem | undefined;

  constructor(emit: Emit) {
    this.#emit = emit;
  }

  add({ content, reasoning_content: thought, tool_calls: calls }: Delta): void {
    if (thought) this.#write("reasoning", thought);
    if (content) this.#write("message", content);
    if (calls) this.#call(calls[0]);
  }

  /** Calls stay open until now, since their arguments may come in turns. */
  finish(status: "completed" | "incomplete"): void {
    if (this.items.length === 0) this.#beginText("message");
    this.#endText(status);
    for (const call of this.#calls) {
      call.status = status;
      this.#tell("function_call_arguments.done", call, { name: call.name, arguments: call.arguments });
      this.#tellOfItem("done", call);
    }
  }

  addEmptyReasoning(id: string): void {
    const item: OutputItem = { type: "reasoning", id, summary: [] };
    this.#open(item);
    this.#tellOfItem("done", item);
  }

  #call({ index, id = "", function: { name = "", arguments: delta } }: NonNullable<Delta["tool_calls"]>[0]): void {
    this.#endText("completed");
    this.#calls[index] ??= this.#open({
      type: "function_call",
      id: mintId("fc_"),
      status: "in_progress",
      call_id: id,
      name,
      arguments: "",
    });
    const call = this.#calls[index];
    call.arguments += delta;
    if (delta) this.#tell("function_call_arguments.delta", call, { delta });
  }

  #write(type: TextItem["type"], delta: string): void {
    const item = this.#writing?.type === type ? this.#writing : this.#beginText(type);
    for (const part of partsOf(item)) part.text += delta;
    this.#tell(`${NAMES[type].text}.delta`, item, { delta, ...NAMES[type].extra });
  }

  #beginText(type: TextItem["type"]): TextItem {
    this.#endText("completed");
    const item = this.#open<TextItem>(
      type === "message"
        ? { type, id: mintId("msg_"), status: "in_progress", role: "assistant", content: [] }
        : { type, id: mintId("rs_"), summary: [] },
    );
    if (item.type === "message") item.content.push({ type: "output_text", text: "", annotations: [], logprobs: [] });
    else item.summary.push({ type: "summary_text", text: "" });
    this.#tell(`${NAMES[type].part}.added`, item, { part: partsOf(item)[0] });
    this.#writing = item;
    return item;
  }

  #endText(status: "completed" | "incomplete"): void {
    const item = this.#writing;
    if (!item) return;
    this.#writing = undefined;
    if (item.type === "message") {
      item.status = status;
      this.#annotate(item);
    }
    const [names, [part]] = [NAMES[item.type], partsOf(item)];
    this.#tell(`${names.text}.done`, item, { text: part?.text, ...names.extra });
    this.#tell(`${names.part}.done`, item, { part });
    this.#tellOfItem("done", item);
  }

  #annotate(item: Extract<TextItem, { type: "message" }>): void {
    for (const part of item.content) {
      part.annotations = annotateResponse(this.briefing, part.text);
      for (const [index, annotation] of part.annotations.entries())
        this.#tell("output_text.annotation.added", item, { annotation_index: index, annotation });
    }
  }

  #open<Item extends OutputItem>(item: Item): Item {
    this.items.push(item);
    this.#tellOfItem("added", item);
    return item;
  }

  #tellOfItem(step: "added" | "done", item: OutputItem): void {
    this.#emit(`response.output_item.${step}`, { output_index: this.items.lastIndexOf(item), item });
  }

  #tell(event: string, item: OutputItem, fields: object): void {
    const place = item.type === "function_call" ? {} : { [NAMES[item.type].index]: 0 };
    this.#emit(`response.${event}`, {
      item_id: item.id,
      output_index: this.items.lastIndexOf(item),
      ...place,
      ...fields,
    });
  }
}
