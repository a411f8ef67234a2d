export { findInlineMarkers, replaceMarkers } from "./find-markers";
export * from "./read-sources";
export * from "./source-part";
