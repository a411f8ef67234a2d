import { Draft } from "../draft";
import { type Block, Flow, joinBlocks } from "../flow/flow";
import { isSymbolFont, readSymbols } from "../office/read-symbols";
import { Fonts } from "./fonts";
import { applyWord, type Format, PLAIN } from "./format";
import { Group, type Word } from "./group";
import { Lists } from "./lists";
import { Story } from "./story";

/** Where the reader stands. */
export type Spot = { reader: Reader; story: Story; format: Format };

/** Reads a group that is no running text, such as a field or a picture. */
export type ReadDestination = (group: Group, spot: Spot) => void;

const CHARACTERS = new Map(
  Object.entries({
    ...{ tab: "\t", "\t": "\t", ptabldot: "\t", pmartabqr: "\t", pmartabqc: "\t", line: "\n" },
    ...{ emspace: " ", enspace: " ", qmspace: " ", "~": " ", _: "-", zwj: "\u200d", zwnj: "\u200c" },
    ...{ emdash: "—", endash: "–", bullet: "•", lquote: "‘", rquote: "’", ldblquote: "“", rdblquote: "”" },
  }),
);
const PARAGRAPH_ENDS = new Set(["par", "\n", "\r", "sect", "page", "column"]);
/** The words that hold for the whole document or section, whichever group they are in. */
const SETTING = /^(facingp|titlepg|a?ftnstart|a?ftnn(ar|alc|auc|rlc|ruc|chi))$/;

/** Goes through groups of running text, and keeps what the document has declared so far. */
export class Reader {
  readonly draft: Draft;
  readonly flow: Flow;
  readonly fonts: Fonts;
  readonly lists = new Lists();
  readonly outlines = new Map<number, number>();
  readonly settings = new Map<string, number>();
  readonly #destinations: Map<string, ReadDestination>;

  constructor(draft: Draft, destinations: Record<string, ReadDestination>) {
    this.draft = draft;
    this.flow = new Flow(draft);
    this.fonts = new Fonts(draft);
    this.#destinations = new Map(Object.entries(destinations));
  }

  /** Adds the group's text to the story. */
  read(group: Group | undefined, story: Story, outer: Format): void {
    const spot = { reader: this, story, format: { ...outer } };
    let toSkip = 0;
    for (const token of group ?? []) {
      if (token instanceof Group) {
        toSkip = 0;
        this.#readChild(token, spot);
      } else if (typeof token === "string") {
        this.addText(this.#decode(token.slice(toSkip), spot.format), spot);
        toSkip = Math.max(toSkip - token.length, 0);
      } else if (token.word === "u") {
        this.addText(this.#decodeUnicode(token.value ?? 0, spot.format), spot);
        toSkip = Math.max(spot.format.standInBytes, 0);
      } else if (token.word === "pict") {
        this.draft.leaveOut("pictures");
        return;
      } else {
        // A `\u` should be followed by a stand-in, but programs often leave that out. So only a word for a plain
        // character is skipped as one, and never a tab or the end of a line or a paragraph.
        const isStandIn = toSkip > 0 && CHARACTERS.has(token.word) && !/tab|line/.test(token.word);
        if (!isStandIn) this.#obey(token, spot);
        toSkip = isStandIn ? toSkip - 1 : 0;
      }
    }
  }

  #readChild(group: Group, spot: Spot): void {
    const readDestination = this.#destinations.get(group.name);
    if (readDestination) readDestination(group, spot);
    else if (!group.isOptional) this.read(group, spot.story, spot.format);
  }

  /** Reads a group that has paragraphs of its own, such as the document or a footnote. */
  readStory(group: Group | undefined, { font, standInBytes, isInMargin }: Format): Block[] {
    const story = new Story(this);
    this.read(group, story, { ...PLAIN, font, standInBytes, isInMargin });
    return story.finish(PLAIN);
  }

  /** The bare text of a group that is not shown as it stands, and so does not count towards the limit. */
  readCode(group: Group | undefined, { font, standInBytes }: Format): string {
    if (!group) return "";
    const flow = new Flow(new Draft({ maxCharacters: Number.POSITIVE_INFINITY, maxViews: 0 }));
    const story = new Story({ flow, outlines: new Map(), lists: new Lists() });
    this.read(group, story, { ...PLAIN, font, standInBytes, isCode: true });
    return joinBlocks(story.finish(PLAIN)).trim();
  }

  addText(text: string, { story, format }: Spot): void {
    // U+2028 is TextEdit's line break.
    const shown = text.replace(/[\u2028\u2029]/g, "\n").replace(/[^\P{Cc}\t\n]/gu, "");
    if (format.isCode || !format.isHidden) story.add(shown, format);
    else if (/\S/.test(shown)) this.draft.leaveOut("hiddenText");
  }

  #decode(bytes: string, { font }: Format): string {
    const name = this.fonts.nameOf(font);
    return isSymbolFont(name) ? readSymbols(bytes, name) : this.fonts.decode(bytes, font);
  }

  /** The two halves of a surrogate pair come as two words, and are whole again once the runs are joined. */
  #decodeUnicode(code: number, { font }: Format): string {
    const character = code > 0xffff && code <= 0x10ffff ? String.fromCodePoint(code) : String.fromCharCode(code);
    return character >= "\uf000" ? readSymbols(character, this.fonts.nameOf(font)) : character;
  }

  #obey(token: Word, spot: Spot): void {
    const { word, value } = token;
    const { story, format } = spot;
    const character = CHARACTERS.get(word);
    if (character) this.addText(character, spot);
    else if (PARAGRAPH_ENDS.has(word)) story.endParagraph(format);
    else if (word === "cell") story.endCell(format);
    else if (word === "nestcell") this.addText(" | ", spot);
    else if (word === "chftn") story.awaitsNote = true;
    else if (word === "row") story.table.endRow();
    else if (word === "ansicpg") this.fonts.codePage = value || this.fonts.codePage;
    else if (word === "mac" || word === "pc" || word === "pca")
      this.fonts.codePage = { mac: 10000, pc: 437, pca: 850 }[word];
    else if (word === "deff") this.fonts.usual = value ?? 0;
    else if (word === "sectd") this.settings.delete("titlepg");
    else if (SETTING.test(word)) this.settings.set(word, value ?? 1);
    else {
      applyWord(format, token);
      story.table.applyWord(token);
    }
  }
}
