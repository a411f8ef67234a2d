import type { LanguageModelV4CallOptions, LanguageModelV4FilePart, LanguageModelV4Prompt } from "@ai-sdk/provider";
import type { Content } from "@/lib/assistant/attachments/fit-image";
import type { IdentityContext } from "@/lib/core/auth/context";
import { fieldError } from "@/lib/core/infra/errors";
import type { CallPlan } from "@/lib/gateway/generation/admit-call";
import type { Candidate } from "@/lib/gateway/generation/candidate";
import { recallCapabilities } from "@/lib/gateway/models/list-live-models";
import { findContextWindow } from "@/lib/gateway/prices/find-list-price";
import type { FailureKind } from "@/lib/gateway/providers/failure";
import type { NewTurn } from "./begin-turn";
import { fitImages, imageLimitOf } from "./fit-images";
import { loadHistory } from "./load-history";
import { type Entry, estimateTokens, sizeOf, trimHistory } from "./trim-history";

const MAX_MESSAGES = 401;
/** Every chat model takes this much, so a smaller prompt needs no window looked up. */
const SMALLEST_WINDOW = 1500;
const MAX_REPLY_ROOM = 16_000;
const MAX_SHRINKS = 3;

/** What a model has taught us by refusing. */
type Lesson = { tokens: number; shrinks: number; refusesImages: boolean };

const sum = (entries: Entry[]): number => entries.reduce((total, entry) => total + sizeOf(entry), 0);
const countImages = (entries: Entry[]): number => entries.flatMap(({ images }) => images).length;

/** Some providers refuse two messages in a row from one side. */
function toPrompt(systemPrompt: string, entries: Entry[]): LanguageModelV4Prompt {
  const turns: Entry[] = [];
  for (const entry of entries) {
    const last = turns.at(-1);
    if (last?.role !== entry.role) turns.push({ ...entry });
    else
      Object.assign(last, {
        text: [last.text, entry.text].filter(Boolean).join("\n\n"),
        images: [...last.images, ...entry.images],
      });
  }
  const toPart = ({ mediaType, content }: Content): LanguageModelV4FilePart => ({
    type: "file",
    mediaType,
    data: { type: "data", data: content.toString("base64") },
  });
  const messages: LanguageModelV4Prompt = turns.map(({ role, text, images }) => ({
    role,
    content: [...images.map(toPart), ...(text ? [{ type: "text", text } as const] : [])],
  }));
  return systemPrompt ? [{ role: "system", content: systemPrompt }, ...messages] : messages;
}

/** A turn's prompt, fitted to each model that is tried. The system prompt and the newest message are never cut. */
export class TurnPrompt implements CallPlan {
  /** What the last model tried was not given, in words for the member. */
  notice: string | undefined;
  readonly #context: IdentityContext;
  readonly #turn: NewTurn;
  readonly #lessons = new Map<Candidate, Lesson>();
  #history: Promise<Entry[]> | undefined;
  #sent: Entry[] = [];

  constructor(context: IdentityContext, turn: NewTurn) {
    this.#context = context;
    this.#turn = turn;
  }

  async callFor(candidate: Candidate): Promise<LanguageModelV4CallOptions> {
    const { systemPrompt, history } = this.#turn;
    this.#history ??= loadHistory(this.#context, history);
    const all = await this.#history;
    const lesson = this.#lessons.get(candidate);
    const { vision, contextTokens } = recallCapabilities(this.#context.tenant.id, candidate.payer, candidate.model);
    const limit = imageLimitOf(candidate.payer.provider);
    const newImages = countImages(all.slice(-1));
    if (vision === false && newImages > 0)
      throw fieldError("model", "This model cannot read images. Choose another model, or remove the image.");

    const systemTokens = estimateTokens(systemPrompt);
    const window =
      sum(all) + systemTokens > SMALLEST_WINDOW ? (contextTokens ?? findContextWindow(candidate.model)) : undefined;
    const room = window ? window - Math.min(window / 4, MAX_REPLY_ROOM) - systemTokens : Infinity;
    const kept = trimHistory(all, Math.min(room, lesson?.tokens ?? Infinity), MAX_MESSAGES);
    const count = vision === false || lesson?.refusesImages ? Math.min(newImages, limit.count) : limit.count;
    this.#sent = countImages(kept) > 0 ? await fitImages(kept, { ...limit, count }) : kept;

    const imagesLeftOut = countImages(kept) - countImages(this.#sent);
    const notices = [
      kept.length < all.length &&
        "This chat is longer than the model can read, so its oldest messages were left out of this reply.",
      imagesLeftOut > 0 &&
        `The model could not take every image, so the oldest ${imagesLeftOut === 1 ? "one was" : `${imagesLeftOut} were`} left out of this reply.`,
    ];
    this.notice = notices.filter(Boolean).join(" ") || undefined;
    return { prompt: toPrompt(systemPrompt, this.#sent) };
  }

  /** For a model whose window or sight nobody lists: an old image or a long past must not fail every later turn. */
  shrink(candidate: Candidate, kind: FailureKind): boolean {
    const lesson = this.#lessons.get(candidate) ?? { tokens: Infinity, shrinks: 0, refusesImages: false };
    this.#lessons.set(candidate, lesson);
    if (kind === "too_long" && this.#sent.length > 1 && lesson.shrinks < MAX_SHRINKS) {
      lesson.shrinks += 1;
      lesson.tokens = lesson.shrinks < MAX_SHRINKS ? sum(this.#sent) / 2 : 0;
      return true;
    }
    if (kind !== "bad_request" || lesson.refusesImages || countImages(this.#sent.slice(0, -1)) === 0) return false;
    lesson.refusesImages = true;
    return true;
  }
}
