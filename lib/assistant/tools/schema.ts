export * from "./read-calls";
export * from "./state-order";
export * from "./tool-part";
