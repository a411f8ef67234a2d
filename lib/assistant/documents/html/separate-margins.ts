// Takes away what is known to surround a page's content, and keeps all the rest. Readers that look for the one article
// on a page lose accordions, tabs and price lists.
import { childrenOf, textOf, type XmlElement, type XmlNode } from "../office/xml";

/** Of an element and all that is in it. `linked` counts the characters in links to the same site. */
type Measure = { characters: number; linked: number; hasMain: boolean; hasTitle: boolean; hasButton: boolean };
/** Which of the elements that an element lies in give it a meaning. */
type Within = { main: boolean; section: boolean };

const word = (words: string): RegExp => new RegExp(`(?:^|[\\s_-])(?:${words})(?:$|[\\s_-])`, "i");
const whole = (names: string): RegExp => new RegExp(`(?:^|\\s)(?:${names})(?:$|\\s)`, "i");

const CONSENT =
  /cookies?[_-]?(?:banner|consent|notice|bar\b|law|popup|modal|message|warning)|consent[_-]?(?:banner|manager)|onetrust|cookiebot|cmplz-cookie|usercentrics|didomi|borlabs|cc-window|cky-(?:consent|modal)|iubenda-cs/i;
const MENU = word("nav|navbar|navigation|menu|sidebar|toc|related|share|social|header|footer");
const TRAIL = word("breadcrumbs?|pagination|pager");
const MARGIN = whole("(?:(?:site|page|main|global)[_-]?)?footer|(?:site|global)[_-]?header|colophon|top-?bar");
const FOR_THE_EYE_ONLY = whole("headerlink|hash-link|skip-link|skip-to-content|material-icons|material-symbols-\\w+");

const labelOf = ({ attributes }: XmlElement): string => `${attributes.id ?? ""} ${attributes.class ?? ""}`;
const isMain = ({ name, attributes }: XmlElement): boolean => name === "main" || attributes.role === "main";
const isLocalLink = ({ name, attributes }: XmlElement): boolean => name === "a" && !attributes.href;
const isButton = ({ name, attributes }: XmlElement): boolean => name === "button" || attributes.role === "button";
const holding = (children: XmlNode[]): XmlElement => ({ name: "div", attributes: {}, children });

/** Also takes the address from each link within the site, since in the text it would only be noise to search. */
function measure(element: XmlElement, base: URL, measures: Map<XmlElement, Measure>): Measure {
  const { name, attributes, children } = element;
  if (name === "a" && (URL.parse(attributes.href ?? "", base)?.host ?? base.host) === base.host) delete attributes.href;
  const sum = {
    characters: 0,
    linked: 0,
    hasMain: isMain(element),
    hasTitle: name === "h1",
    hasButton: isButton(element),
  };
  for (const child of children) {
    if (typeof child === "string") sum.characters += child.trim().length;
    else if (child.name !== "title") {
      const inner = measure(child, base, measures);
      sum.characters += inner.characters;
      sum.linked += inner.linked;
      sum.hasMain ||= inner.hasMain;
      sum.hasTitle ||= inner.hasTitle;
      sum.hasButton ||= inner.hasButton;
    }
  }
  if (isLocalLink(element)) sum.linked = sum.characters;
  measures.set(element, sum);
  return sum;
}

/** A bakery has cookies too, so the word alone is not enough. */
function isConsentBanner(element: XmlElement, { hasTitle, hasButton, characters }: Measure, within: Within): boolean {
  if (hasTitle) return false;
  if (CONSENT.test(labelOf(element))) return true;
  const label = `${labelOf(element)} ${element.name} ${element.attributes.role} ${element.attributes["aria-label"]}`;
  if (within.main || characters > 2000 || !/cookie|consent|gdpr|dialog/i.test(label)) return false;
  const text = textOf(element);
  return /cookie/i.test(text) && (hasButton || /\bwe use|\buses? cookies/i.test(text)) && !/[$€£]/.test(text);
}

function judge(element: XmlElement, size: Measure, within: Within): "content" | "margin" | "noise" {
  const { name, attributes } = element;
  const { role = "" } = attributes;
  const label = labelOf(element);
  if (size.hasMain) return "content";
  if (FOR_THE_EYE_ONLY.test(label) || name === "search" || role === "search") return "noise";
  if (name === "a" && !within.main && /^\s*skip to/i.test(textOf(element))) return "noise";
  if (isConsentBanner(element, size, within)) return "noise";
  const isLinks = size.linked > size.characters / 2;
  if (TRAIL.test(label) && size.linked > 0 && size.characters < 300 && !size.hasTitle) return "noise";
  // The names of tabs say what each panel is about.
  if ([element, ...childrenOf(element)].some((tabs) => tabs.attributes.role === "tablist")) return "content";
  if (name === "nav" || role === "navigation") return within.main ? "noise" : "margin";
  if (role === "contentinfo") return "margin";
  if (within.main || within.section) return "content";
  if (name === "footer" || (MARGIN.test(label) && !size.hasTitle)) return "margin";
  // A header with the page's title is its opening, and not the site's.
  if (name === "header" || role === "banner" || whole("header").test(label))
    return size.hasTitle && !isLinks ? "content" : "margin";
  if (size.hasTitle) return "content";
  return name === "aside" || role === "complementary" || (MENU.test(label) && isLinks) ? "margin" : "content";
}

/** What a margin says, without its menus and controls. A link stays if it is part of a sentence. */
function dropMenus(element: XmlElement): XmlElement {
  const isSentence = element.children.some((child) => typeof child === "string" && /\p{L}/u.test(child));
  const children = element.children.flatMap((child): XmlNode[] => {
    if (typeof child === "string") return [child];
    const isControl = /^(?:button|input|select|label|img)$/.test(child.name);
    // An address or a telephone number often links to the contact page.
    return isControl || (isLocalLink(child) && !isSentence && !/\d{3}|\d:\d\d/.test(textOf(child)))
      ? []
      : [dropMenus(child)];
  });
  return { ...element, children };
}

/** Parts a page into its own content, and the header, footer and sidebars that every page of its site repeats. */
export function separateMargins(root: XmlElement, base: string): { content: XmlElement; margins: XmlElement } {
  const measures = new Map<XmlElement, Measure>();
  measure(root, new URL(base), measures);
  const margins: XmlElement[] = [];

  function sift(element: XmlElement, outer: Within, isMargin: boolean): XmlElement {
    const within = {
      main: outer.main || isMain(element),
      section: outer.section || /^(?:article|section|details|blockquote|figure)$/.test(element.name),
    };
    const children = element.children.flatMap((child): XmlNode[] => {
      if (typeof child === "string") return [child];
      const size = measures.get(child);
      const kind = size ? judge(child, size, within) : "noise";
      if (kind === "noise") return [];
      if (kind === "content" || isMargin) return [sift(child, within, isMargin)];
      margins.push(holding([sift(child, within, true)]));
      return [holding([])];
    });
    return { ...element, children };
  }

  const content = sift(root, { main: false, section: false }, false);
  return { content, margins: dropMenus(holding(margins)) };
}
