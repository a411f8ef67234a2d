import type { Translation } from "../shapes";

export default {
  titles: {
    terms: "شروط الخدمة",
    dpa: "اتفاقية معالجة البيانات",
  },
  version: "الإصدار {version}، بتاريخ <date></date>",
  unreviewed: "هذا قالب، ويجب أن يراجعه محامٍ قبل الاعتماد عليه.",
} satisfies Translation<"legal">;
