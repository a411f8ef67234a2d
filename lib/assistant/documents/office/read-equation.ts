import { lowered, raised, struckOut } from "../markdown";
import { joinTerms, writeFraction, writeRoot } from "./write-math";
import { childOf, childrenOf, textOf, type XmlElement } from "./xml";

/** Reads one argument of a structure, such as a fraction's `m:num`. */
const part = (element: XmlElement, name: string): string => readInside(childOf(element, name));
const parts = (element: XmlElement, name: string): string[] => childrenOf(element, name).map(readInside);

/** A structure keeps its settings in a child that is named after it: `m:d` in `m:dPr`. */
const setting = (element: XmlElement, name: string): XmlElement | undefined =>
  childOf(element, `${element.name}Pr`, name);
const sign = (element: XmlElement, name: string, usual: string): string =>
  setting(element, name)?.attributes["m:val"] ?? usual;

/** What a power or an accent applies to. It needs brackets unless it is one term, or has them already. */
function base(element: XmlElement): string {
  const text = part(element, "m:e");
  const inside = childrenOf(childOf(element, "m:e")).filter(({ name }) => !name.endsWith("Pr"));
  const isBracketed = inside.length === 1 && inside[0]?.name === "m:d";
  return isBracketed || text.length < 2 || !/[-+−±×·*/=\s]/.test(text.trim()) ? text : `(${text})`;
}

const scripts = (element: XmlElement): string => lowered(part(element, "m:sub")) + raised(part(element, "m:sup"));

function fraction(element: XmlElement): string {
  const [above, below] = [part(element, "m:num"), part(element, "m:den")];
  // Without a bar it is a stack, as in a binomial coefficient, and no division.
  return sign(element, "m:type", "bar") === "noBar" ? `${above}¦${below}` : writeFraction(above, below);
}

function brackets(element: XmlElement): string {
  const inside = parts(element, "m:e").join(sign(element, "m:sepChr", "|"));
  return sign(element, "m:begChr", "(") + inside + sign(element, "m:endChr", ")");
}

function application(element: XmlElement): string {
  const argument = part(element, "m:e");
  return part(element, "m:fName") + (argument.startsWith("(") ? argument : `(${argument})`);
}

function matrix(element: XmlElement): string {
  const rows = childrenOf(element, "m:mr").map((row) => parts(row, "m:e").join(", "));
  return `[${rows.join("; ")}]`;
}

function readNode(element: XmlElement): string {
  switch (element.name) {
    case "m:t":
    case "w:t":
    case "a:t":
      return textOf(element);
    case "m:f":
      return fraction(element);
    case "m:rad":
      return writeRoot(part(element, "m:e"), part(element, "m:deg").trim());
    case "m:d":
      return brackets(element);
    case "m:func":
      return application(element);
    case "m:m":
      return matrix(element);
    case "m:sSup":
    case "m:sSub":
    case "m:sSubSup":
      return base(element) + scripts(element);
    case "m:sPre":
      return scripts(element) + base(element);
    case "m:nary":
      return `${sign(element, "m:chr", "∫")}${scripts(element)} (${part(element, "m:e")})`;
    case "m:limLow":
      return base(element) + lowered(part(element, "m:lim"));
    case "m:limUpp":
      return base(element) + raised(part(element, "m:lim"));
    case "m:acc":
      return base(element) + sign(element, "m:chr", "\u0302");
    case "m:bar":
      return `${sign(element, "m:pos", "bot") === "top" ? "overline" : "underline"}(${part(element, "m:e")})`;
    case "m:eqArr":
      // An ampersand only says where the lines are aligned.
      return parts(element, "m:e").join("; ").replaceAll("&", "");
    case "m:oMathPara":
      return parts(element, "m:oMath").join("\n");
    case "m:phant":
      return /^(0|off|false)$/.test(sign(element, "m:show", "on")) ? "" : part(element, "m:e");
    case "w:del":
    case "w:moveFrom":
      return struckOut(readInside(element));
    default:
      return readInside(element);
  }
}

function readInside(element: XmlElement | undefined): string {
  return joinTerms(childrenOf(element).map((child) => ({ text: readNode(child), isFraction: child.name === "m:f" })));
}

/** Writes an equation of Microsoft Office (`m:oMath`, or anything that holds one) on a line, as in `(a+b)/(c)`. */
export function readEquation(math: XmlElement): string {
  // PowerPoint stores variables as Unicode's mathematical italics, which a search for plain letters would miss.
  return readNode(math)
    .replace(/[\u{1D400}-\u{1D7FF}ℎ]/gu, (letter) => letter.normalize("NFKC"))
    .trim();
}
