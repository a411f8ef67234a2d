import type { Translation } from "../shapes";

export default {
  required: "املأ هذا الحقل.",
  invalid: "هذه القيمة غير صالحة.",
  unknown: "هذا الحقل غير معروف.",
  email: "أدخل عنوان بريد إلكتروني صالحًا.",
  url: "أدخل عنوان ويب صالحًا.",
  date: "أدخل تاريخًا صالحًا.",
  number: "أدخل رقمًا.",
  wholeNumber: "أدخل عددًا صحيحًا.",
  choice: "اختر إحدى هذه القيم: \u2068{choices}\u2069.",
  tooLong: "استخدم {limit, plural, one {حرفًا واحدًا} two {حرفين} few {# أحرف} many {# حرفًا} other {# حرف}} على الأكثر.",
  tooShort: "استخدم {limit, plural, one {حرفًا واحدًا} two {حرفين} few {# أحرف} many {# حرفًا} other {# حرف}} على الأقل.",
  tooMany:
    "حدّد {limit, plural, one {عنصرًا واحدًا} two {عنصرين} few {# عناصر} many {# عنصرًا} other {# عنصر}} على الأكثر.",
  tooFew: "حدّد {limit, plural, one {عنصرًا واحدًا} two {عنصرين} few {# عناصر} many {# عنصرًا} other {# عنصر}} على الأقل.",
  atMost: "يجب ألا تزيد القيمة على {limit, number}.",
  atLeast: "يجب ألا تقل القيمة عن {limit, number}.",
  below: "يجب أن تكون القيمة أقل من {limit, number}.",
  above: "يجب أن تكون القيمة أكبر من {limit, number}.",
} satisfies Translation<"fields">;
