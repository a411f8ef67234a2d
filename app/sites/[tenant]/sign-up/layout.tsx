export { InEnglish as default } from "@/components/core/language/in-english";
