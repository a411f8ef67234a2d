import { arabic } from "@/messages/ar";
import { german } from "@/messages/de";
import { english } from "@/messages/en";
import { spanish } from "@/messages/es";
import { french } from "@/messages/fr";
import { japanese } from "@/messages/ja";
import { portuguese } from "@/messages/pt";
import type { Catalogue } from "@/messages/shapes";
import { isolateNames } from "./isolate-names";
import type { Language } from "./schema";

export const CATALOGUES: Record<Language, Catalogue> = {
  en: english,
  de: german,
  fr: french,
  es: spanish,
  pt: portuguese,
  ja: japanese,
  ar: isolateNames(arabic),
};
