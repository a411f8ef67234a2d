import { checkbox, listItem } from "../markdown";
import type { Relations } from "../office/archive";
import { formatNumber } from "../office/format-number";
import { readParagraph } from "../office/read-drawing-text";
import { childOf, childrenOf, type XmlElement } from "../office/xml";

type Counter = { scheme: string; value: number };

const MAX_LEVEL = 8;
const BULLET = /^a:bu(None|Char|AutoNum|Blip)$/;

/** A scheme's name, such as "alphaLcParenR", begins with its numerals. These are Word's names for them. */
const NUMERALS = Object.entries({
  alphaLc: "lowerLetter",
  alphaUc: "upperLetter",
  romanLc: "lowerRoman",
  romanUc: "upperRoman",
  circleNum: "decimalEnclosedCircle",
  arabicDb: "decimalFullWidth",
  arabic1: "arabicAlpha",
  arabic2: "arabicAbjad",
  hebrew2: "hebrew2",
  thaiAlpha: "thaiLetters",
  thaiNum: "thaiNumbers",
  hindiNum: "hindiNumbers",
  ea1Ch: "chineseCounting",
  ea1Jpn: "japaneseCounting",
});

function showNumber({ scheme, value }: Counter): string {
  const number = formatNumber(value, NUMERALS.find(([start]) => scheme.startsWith(start))?.[1] ?? "decimal");
  if (scheme.includes("ParenBoth")) return `(${number})`;
  if (scheme.includes("ParenR")) return `${number})`;
  return scheme.includes("Period") ? `${number}.` : number;
}

/** A ticked and an empty box say something. Every other bullet is a dash. */
function showBullet({ attributes: { char = "" } }: XmlElement): string {
  if (/^[☑☒þý\uf0fe\uf0fd]$/.test(char)) return checkbox(true);
  return char === "☐" ? checkbox(false) : "-";
}

/**
 * The paragraphs of a shape or a cell, a line each, with their bullets and numbers. `inherited` are the list styles of
 * the layout and the master, the nearest first.
 */
export function readTextBody(
  body: XmlElement | undefined,
  relations: Relations,
  inherited: (XmlElement | undefined)[] = [],
): string {
  const styles = [childOf(body, "a:lstStyle"), ...inherited];
  const counters: Counter[] = [];
  const lines = childrenOf(body, "a:p").flatMap((paragraph) => {
    const text = readParagraph(paragraph, relations);
    if (!text) return [];
    const properties = childOf(paragraph, "a:pPr");
    const level = Math.min(Math.max(Number.parseInt(properties?.attributes.lvl ?? "", 10) || 0, 0), MAX_LEVEL);
    const bullet = [properties, ...styles.map((style) => childOf(style, `a:lvl${level + 1}pPr`))]
      .flatMap((source) => childrenOf(source))
      .find(({ name }) => BULLET.test(name));
    // A paragraph ends the numbering of every deeper level, and of its own unless it goes on with it.
    const [before] = counters.splice(level);
    if (!bullet || bullet.name === "a:buNone") return text;
    if (bullet.name !== "a:buAutoNum") return listItem(level, showBullet(bullet), text);
    const { type = "arabicPeriod", startAt = "1" } = bullet.attributes;
    const scheme = `${type} ${startAt}`;
    counters[level] = { scheme, value: before?.scheme === scheme ? before.value + 1 : Number(startAt) };
    return listItem(level, showNumber(counters[level]), text);
  });
  return lines.join("\n");
}
