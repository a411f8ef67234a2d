/** Office Open XML has two addresses for each namespace, the transitional and the strict. Both end alike. */
const USUAL_PREFIXES: [ending: RegExp, prefix: string][] = [
  [/\/wordprocessingml(\/2006)?\/main$/, "w"],
  [/\/spreadsheetml(\/2006)?\/main$/, ""],
  [/\/presentationml(\/2006)?\/main$/, "p"],
  [/\/drawingml(\/2006)?\/main$/, "a"],
  [/\/drawingml(\/2006)?\/chart$/, "c"],
  [/\/drawingml(\/2006)?\/diagram$/, "dgm"],
  [/\/drawingml(\/2006)?\/picture$/, "pic"],
  [/\/drawingml(\/2006)?\/spreadsheetDrawing$/, "xdr"],
  [/\/drawingml(\/2006)?\/wordprocessingDrawing$/, "wp"],
  [/\/officeDocument(\/2006)?\/math$/, "m"],
  [/\/officeDocument(\/2006)?\/relationships$/, "r"],
  [/\/package\/2006\/relationships$/, ""],
  [/\/markup-compatibility\/2006$/, "mc"],
  [/\/office\/word\/2010\/wordml$/, "w14"],
  [/\/1998\/Math\/MathML$/, ""],
];

export function usualPrefixOf(namespace: string): string | undefined {
  const openDocument = /^urn:oasis:names:tc:opendocument:xmlns:(office|text|table|style):/.exec(namespace);
  return openDocument?.[1] ?? USUAL_PREFIXES.find(([ending]) => ending.test(namespace))?.[1];
}
