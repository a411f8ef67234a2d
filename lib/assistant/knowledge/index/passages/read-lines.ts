import { CSV_RECORD, findCsvHeader } from "./find-csv";
import { type Outline, shorten } from "./outline";

export type Line = {
  start: number;
  /** What starts here, if this is a good place for a passage to start. */
  opens?: "section" | "paragraph" | "line";
  /** The headings and the table's header that a passage repeats if it starts here. */
  context: string;
};

const MAX_HEADER_CHARACTERS = 1200;
const HEADING = /^#{1,6}(?= +\S)/;
const FENCE = /^ {0,3}(?:```|~~~)[^`]*$/;
const TABLE_RULE = /^\|[ :|]*-[-:| ]*$/;
const ITEM = /^\s*(?:[-*•|]|\d{1,3}[.)])\s/;
const ENDS_SENTENCE = /[\p{Sentence_Terminal}។]["'”’»」)]?$/u;

/** A question on a line of its own counts as the lowest kind of heading. Greek has a question mark of its own. */
const QUESTION = /^(?:Q\d*[:.：]|Question:)|(?:[?？؟]|\p{Script=Greek}[;\u037e])[*_]*$/u;
const QUESTION_LEVEL = 7;
const MAX_QUESTION_CHARACTERS = 300;
/** Beyond this, the text is more likely to be prose that happened to ask something. */
const MAX_ANSWER_CHARACTERS = 4000;

function* readRecords(text: string, headerAt: number): Generator<Line> {
  let context = "";
  let at = 0;
  for (const { 0: record, index: start } of text.matchAll(CSV_RECORD)) {
    const startsRow = text[start - 1] === "\n" && at !== headerAt + 1;
    yield { start, opens: startsRow ? "line" : undefined, context };
    if (at++ === headerAt) context = `${shorten(record.trimEnd(), MAX_HEADER_CHARACTERS)}\n`;
  }
}

function* readMarkdown(text: string, outline: Outline): Generator<Line> {
  let previous = { line: "", end: 0, leadsOn: false };
  let header = "";
  let isCode = false;
  let answerEnd = 0;
  for (const { 0: written, index: start } of text.matchAll(/[^\n]+/g)) {
    const line = written.trimEnd();
    if (!line) continue;
    const followsGap = start > previous.end + 1;
    const isRow = line.startsWith("|");
    const followsEnd = followsGap || previous.leadsOn || ITEM.test(line) || ENDS_SENTENCE.test(previous.line.slice(-3));
    const mayAsk = !isRow && line.length <= MAX_QUESTION_CHARACTERS && (followsEnd || !/^\p{Ll}/u.test(line));
    const asks = mayAsk && QUESTION.test(line);
    const level = isCode ? 0 : (HEADING.exec(line)?.[0].length ?? (asks ? QUESTION_LEVEL : 0));
    const isRule = isRow && TABLE_RULE.test(line);

    if (level) outline.close(level);
    else if (start > answerEnd) {
      outline.close(QUESTION_LEVEL);
      answerEnd = Number.POSITIVE_INFINITY;
    }
    if (!isRow || followsGap) header = "";
    const opens = level ? "section" : followsGap ? "paragraph" : followsEnd || isRow ? "line" : undefined;
    // Questions in a row are a list, which may be cut anywhere.
    const isHeld = (previous.leadsOn && level !== QUESTION_LEVEL) || isRule;
    yield {
      start,
      opens: isHeld || (level && HEADING.test(previous.line)) ? undefined : opens,
      context: outline.text + header,
    };

    if (level) outline.open(level, line);
    if (level === QUESTION_LEVEL) answerEnd = start + MAX_ANSWER_CHARACTERS;
    if (isRule) header = `${shorten(`${previous.line}\n${line}`, MAX_HEADER_CHARACTERS)}\n`;
    if (FENCE.test(line)) isCode = !isCode;
    previous = { line, end: start + written.length, leadsOn: level > 0 || isRule };
  }
}

/** Says of each line of a text how it stands in the whole. The outline follows the headings as they are read. */
export function readLines(text: string, outline: Outline): Iterable<Line> {
  const headerAt = findCsvHeader(text);
  return headerAt === undefined ? readMarkdown(text, outline) : readRecords(text, headerAt);
}
