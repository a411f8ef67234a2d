import type { Briefing } from "@/lib/assistant/citations/briefing";
import type { ToolOffer } from "@/lib/assistant/tools/tool-offer";
import { type AppError, fieldError } from "@/lib/core/infra/errors";
import { joinSentences, phrase, type Wording } from "@/lib/core/infra/phrase";
import type { Candidate } from "@/lib/gateway/generation/candidate";
import { keepShort } from "@/lib/gateway/generation/cap-output";
import { estimateTokens, findRoom, findWindow, IMAGE_TOKENS } from "@/lib/gateway/generation/estimate-tokens";
import type { Question } from "@/lib/gateway/generation/plan-stream";
import { recallCapabilities } from "@/lib/gateway/models/list-live-models";
import type { Failure } from "@/lib/gateway/providers/failure";
import type { ModelCall, SystemMessage } from "@/lib/gateway/providers/model-call";
import type { Capabilities } from "@/lib/gateway/providers/schema";
import { type Entry, sizeOf, toPrompt } from "./convert-history";
import { fitImages, imageLimitOf } from "./fit-images";
import type { History } from "./history";

const MAX_SHRINKS = 3;
/** The most of a prompt's room that passages take. */
const PASSAGES_SHARE = 0.5;
/** The room of a question that is kept short, whatever its model's window. */
const SHORT_ROOM = 16_000;

/** No model's window is this small, so a refusal of less was about something else. */
const LEAST_WINDOW = 1000;

/** What a model has taught us by refusing. `isPassing` is set if the next turn may well find more room. */
type Lesson = { tokens: number; shrinks: number; refusesImages: boolean; isPassing?: boolean };

type Makings = { system: SystemMessage[]; history: History; offer: ToolOffer; briefing?: Briefing; isShort?: boolean };

const sizeOfAll = (entries: Entry[]): number => entries.reduce((sum, entry) => sum + sizeOf(entry), 0);
const countImages = (entries: Entry[]): number => entries.flatMap(({ images }) => images).length;

/** What a turn asks, fitted to each model that is tried. The system prompt and the newest message are never cut. */
export class ChatQuestion implements Question {
  /** What the last model tried was not given, in words for the member. */
  notice: Wording | undefined;
  /** Where the next turn should begin too, if not with the chat's first message. */
  startId: string | undefined;
  readonly #tenantId: string;
  readonly #system: SystemMessage[];
  readonly #history: History;
  readonly #offer: ToolOffer;
  readonly #briefing: Briefing | undefined;
  readonly #isShort: boolean;
  readonly #lessons = new Map<Candidate, Lesson>();
  #sent: Entry[] = [];

  constructor(tenantId: string, { system, history, offer, briefing, isShort = false }: Makings) {
    this.#tenantId = tenantId;
    this.#system = system;
    this.#history = history;
    this.#offer = offer;
    this.#briefing = briefing;
    this.#isShort = isShort;
  }

  get hasPassages(): boolean {
    return this.#briefing !== undefined;
  }

  /** The call around these messages, with the passages and tools that were last fitted. */
  frame(entries: Entry[]): ModelCall {
    const prompt = [...this.#system, ...toPrompt(entries)];
    return this.#offer.addTo({ prompt: this.#briefing?.addTo(prompt) ?? prompt, willGoOn: true });
  }

  findObstacle(candidate: Candidate): AppError | undefined {
    return this.#history.newImages > 0 && this.#capabilitiesOf(candidate).vision === false
      ? fieldError("model", phrase("replies.errors.noImages"))
      : undefined;
  }

  async callFor(candidate: Candidate): Promise<ModelCall> {
    const lesson = this.#lessons.get(candidate);
    const { vision } = this.#capabilitiesOf(candidate);
    const instructions = this.#system.map(({ content }) => content).join("") + (this.#briefing?.rules ?? "");
    const room = findRoom(this.#tenantId, candidate) - estimateTokens(instructions);
    const limited = Math.min(room, lesson?.tokens ?? Infinity, this.#isShort ? SHORT_ROOM : Infinity);
    this.#offer.fit(candidate, limited);
    const whole = limited - this.#offer.tokens;
    this.#briefing?.fit(whole * PASSAGES_SHARE);
    const tokens = Math.max(0, whole - (this.#briefing?.tokens ?? 0));
    const limit = imageLimitOf(candidate.payer.provider);
    const takesOldImages = vision !== false && !lesson?.refusesImages;
    // A scan's pages and an image's slices may take half of the room.
    const images = takesOldImages ? Math.min(limit.count, Math.floor(tokens / 2 / IMAGE_TOKENS)) : 0;
    const { entries, startId, lacksViews } = await this.#history.read({ tokens, images }, candidate.publicId);
    this.startId = lesson?.isPassing ? undefined : startId;

    const count = takesOldImages ? limit.count : Math.min(this.#history.newImages, limit.count);
    this.#sent = countImages(entries) > 0 ? await fitImages(entries, { ...limit, count }) : entries;
    // The newest message cannot be cut, so the passages give way to a long one.
    if (sizeOfAll(this.#sent) > tokens) this.#briefing?.fit(whole - sizeOfAll(this.#sent));

    const imagesLeftOut = countImages(entries) - countImages(this.#sent);
    this.notice = joinSentences(
      this.#briefing?.hasFailed && phrase("replies.notices.notSearched"),
      this.#offer.notice,
      startId && phrase("replies.notices.messagesLeftOut"),
      imagesLeftOut > 0 && phrase("replies.notices.imagesLeftOut", { count: imagesLeftOut }),
      lacksViews && vision !== false && phrase("replies.notices.viewsLeftOut"),
    );
    const call = this.frame(this.#sent);
    return this.#isShort ? keepShort(call, candidate.model) : call;
  }

  /** For a model whose window or sight nobody lists: an old image or a long past must not fail every later turn. */
  shrink(candidate: Candidate, failure: Failure): boolean {
    const { kind, capLimit, blames } = failure;
    if (blames === "tools") return this.#offer.shrink(candidate, failure);
    const lesson = this.#lessons.get(candidate) ?? { tokens: Infinity, shrinks: 0, refusesImages: false };
    this.#lessons.set(candidate, lesson);
    const hasSpareImages = countImages(this.#sent) > this.#history.newImages;
    if (kind === "bad_request" && !lesson.refusesImages && hasSpareImages) {
      lesson.refusesImages = true;
      return true;
    }
    const tokensSent = sizeOfAll(this.#sent) + (this.#briefing?.tokens ?? 0) + this.#offer.tokens;
    if (this.#offer.shrink(candidate, failure)) return true;
    // Every server has its own words for an overflow, so any refusal may be one, unless the model is known to have room.
    const mayOverflow =
      kind === "too_long" || (kind === "bad_request" && tokensSent > (findWindow(this.#tenantId, candidate) ?? 0) / 2);
    const canShrink =
      this.#sent.length > 1 || hasSpareImages || (this.#briefing?.count ?? 0) > 1 || this.#offer.tokens > LEAST_WINDOW;
    if (!mayOverflow || !canShrink || lesson.shrinks >= MAX_SHRINKS) return false;
    lesson.shrinks += 1;
    lesson.isPassing ||= tokensSent < LEAST_WINDOW || capLimit?.over !== undefined;
    lesson.tokens = lesson.shrinks < MAX_SHRINKS ? tokensSent / 2 : 0;
    return true;
  }

  #capabilitiesOf({ payer, model }: Candidate): Capabilities {
    return recallCapabilities(this.#tenantId, payer, model);
  }
}
