import type { Translation } from "../shapes";

export default {
  image: "صورة",
  namedImage: "صورة: {name}",
  code: "تعليمات برمجية",
  copyCode: "نسخ التعليمات البرمجية",
  table: "جدول",
  copyTable: "نسخ الجدول",
  saveTable: "حفظ الجدول بتنسيق CSV",
  formula: "معادلة",
  diagram: "مخطط",
  showSource: "عرض التعليمات البرمجية للمخطط",
} satisfies Translation<"markdown">;
