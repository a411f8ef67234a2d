// Whether an element of a web page is its content, a margin that its site repeats, or of no use to a reader.
import { childrenOf, textOf, type XmlElement } from "../office/xml";
import type { Measure } from "./measure-elements";

/** Whether an element lies in the page's main part, in a section, and below the start of the page's own text. */
export type Within = { main: boolean; section: boolean; text: boolean };

const word = (words: string): RegExp => new RegExp(`(?:^|[\\s_-])(?:${words})(?:$|[\\s_-])`, "i");
const whole = (names: string): RegExp => new RegExp(`(?:^|\\s)(?:${names})(?:$|\\s)`, "i");

const CONSENT =
  /cookies?[_-]?(?:banner|consent|notice|bar\b|law|popup|modal|message|warning)|consent[_-]?(?:banner|manager)|onetrust|cookiebot|cmplz-cookie|usercentrics|didomi|borlabs|cc-window|cky-(?:consent|modal)|iubenda-cs/i;
const MENU = word("nav|navbar|navigation|menu|sidebar|toc|related|share|social|header|footer");
const TRAIL = word("breadcrumbs?|pagination|pager");
const MARGIN = whole("(?:(?:site|page|main|global)[_-]?)?footer|(?:site|global)[_-]?header|colophon|top-?bar");
const HEADER = whole("header");
const OPENING = word("hero|masthead|jumbotron|intro|page-header|entry-header");
const SIDEBAR = whole("sidebar|widget-area");
const FOR_THE_EYE_ONLY = whole(
  "navheader|navfooter|headerlink|hash-link|skip-link|skip-to-content|material-icons|material-symbols-\\w+",
);

const labelOf = ({ attributes }: XmlElement): string => `${attributes.id ?? ""} ${attributes.class ?? ""}`;

/** A header or a footer inside one of these is its own, and not the site's. */
export const isSection = (element: XmlElement): boolean =>
  /^(?:article|section|details|blockquote|figure)$/.test(element.name) || /accordion|faq/i.test(labelOf(element));

/** A bakery has cookies too, so the word alone is not enough. */
function isConsentBanner(element: XmlElement, { titles, buttons, characters }: Measure, within: Within): boolean {
  if (titles > 0) return false;
  if (CONSENT.test(labelOf(element))) return true;
  const label = `${labelOf(element)} ${element.name} ${element.attributes.role} ${element.attributes["aria-label"]}`;
  if (within.main || characters > 2000 || !/cookie|consent|gdpr|dialog/i.test(label)) return false;
  const text = textOf(element);
  return /cookie/i.test(text) && (buttons > 0 || /\bwe use|\buses? cookies/i.test(text)) && !/[$€£]/.test(text);
}

function isNoise(element: XmlElement, size: Measure, within: Within): boolean {
  const { name, attributes } = element;
  const label = labelOf(element);
  if (FOR_THE_EYE_ONLY.test(label) || name === "search" || attributes.role === "search") return true;
  if (name === "img") return !/\p{L}/u.test(attributes.alt ?? "");
  if (name === "a" && !within.main && /^\s*skip to/i.test(textOf(element))) return true;
  if (size.passwords > 0 && /modal|dialog|popup/i.test(`${name} ${label}`)) return true;
  if (TRAIL.test(label) && size.linked > 0 && size.characters < 300 && size.titles === 0) return true;
  return isConsentBanner(element, size, within);
}

/** `page` is the measure of the whole page. */
export function judgeElement(
  element: XmlElement,
  size: Measure,
  within: Within,
  page: Measure,
): "content" | "margin" | "noise" {
  const { name, attributes } = element;
  const { role = "" } = attributes;
  const label = labelOf(element);
  if (size.mains > 0) return "content";
  if (isNoise(element, size, within)) return "noise";
  // The names of tabs say what each panel is about.
  if ([element, ...childrenOf(element)].some((tabs) => tabs.attributes.role === "tablist")) return "content";
  if (name === "nav" || role === "navigation") return within.main ? "noise" : "margin";
  if (role === "contentinfo") return "margin";
  if (within.main || within.section) return "content";
  const isLinks = size.linked > size.characters / 2;
  const isHeader = name === "header" || role === "banner" || HEADER.test(label);
  // What holds the page's only title is its own opening, and not the site's.
  if (size.titles > 0 && size.titles === page.titles && !(isHeader && isLinks)) return "content";
  if (name === "footer" || MARGIN.test(label)) return "margin";
  if (isHeader) return (OPENING.test(label) || (within.text && role !== "banner")) && !isLinks ? "content" : "margin";
  if (name === "aside" || role === "complementary" || (page.mains > 0 && SIDEBAR.test(label))) return "margin";
  return MENU.test(label) && isLinks ? "margin" : "content";
}
