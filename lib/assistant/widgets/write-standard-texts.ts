import { phrase } from "@/lib/core/infra/phrase";
import type { Language } from "@/lib/core/language/schema";
import { speakerOf } from "@/lib/core/language/speak";
import type { PublicWidget } from "./load-public-widget";
import type { WidgetTexts } from "./schema";

/** What a widget says where its own texts are empty. */
export function writeStandardTexts({ assistant, brand }: PublicWidget, language: Language): WidgetTexts {
  const say = speakerOf(language);
  return {
    greeting: assistant?.welcomeText || say(phrase("visitors.standard.greeting")),
    consentText: say(phrase("visitors.standard.consent", { brand: brand.name })),
  };
}
