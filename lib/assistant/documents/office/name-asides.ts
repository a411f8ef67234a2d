import { aside } from "../markdown";

/** What stands for a picture: its alternative text, or nothing. */
export const describePicture = (description = ""): string => aside("Picture", description.replace(/\s+/g, " ").trim());

/** The label of a comment, as in `Reply by Legal on "3 May"`. */
export const nameComment = (author: string | undefined, kind = "Comment", quoted = ""): string =>
  [kind, author && `by ${author}`, quoted && `on "${quoted}"`].filter(Boolean).join(" ");
