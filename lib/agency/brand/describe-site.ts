import { phrase } from "@/lib/core/infra/phrase";
import type { Language } from "@/lib/core/language/schema";
import { speakerOf } from "@/lib/core/language/speak";
import type { Brand } from "@/lib/core/tenants/schema";

export function describeSite({ name, welcomeText }: Brand, language: Language): string {
  return welcomeText || speakerOf(language)(phrase("entry.siteDescription", { name }));
}
