// The kinds of element that HTML has.

const tags = (names: string): ReadonlySet<string> => new Set(names.split(/\s+/));

/** These have no content, and so no end tag. */
export const EMPTY = tags("area base basefont br col embed frame hr img input link meta param source track wbr");

export const HEADINGS = tags("h1 h2 h3 h4 h5 h6");
export const LISTS = tags("ul ol menu dir");
export const CELLS = tags("td th");
export const ROW_GROUPS = tags("thead tbody tfoot");

export const BLOCKS = tags(`address article aside blockquote caption center dd details dialog dir div dl dt fieldset
  figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr legend li main menu nav ol p pre section summary table
  tbody td tfoot th thead tr ul xmp`);

/** These change nothing in the text. Old pages open thousands of them and close none. */
export const COSMETIC = tags("b big em font i nobr small strong tt u");

/** The whole page is in these, wherever their tags stand. */
export const OUTERMOST = tags("html head body");

/** What is inside these is for programs, or for browsers that lack something. */
export const UNSHOWN = tags(`annotation annotation-xml datalist noembed noframes noscript rp script style svg template
  xml`);

export const EMBEDDED = tags("audio canvas embed frame iframe object video");
