import type { Translation } from "../shapes";

export default {
  page: {
    title: "API",
    description:
      "استخدم المساعد من برامجك أو من أي أداة تقبل عنوانًا متوافقًا مع OpenAI. تُحتسب الاستدعاءات ضمن استخدامك وميزانياتك.",
  },
  tokens: {
    "new": "رمز وصول جديد",
    own: "رموز الوصول الخاصة بك",
    none: "لا توجد رموز وصول بعد",
    noneHint: "أنشئ رمز وصول لكل برنامج حتى تتمكن من إبطاله على حدة.",
    others: "رموز وصول الآخرين",
    othersHint: "لا يراها إلا المسؤولون.",
    noun: "رموز الوصول",
  },
  row: {
    expired: "منتهي الصلاحية",
    forPrompts: "للموجّهات",
    lastUsed: "آخر استخدام في <time></time>",
    neverUsed: "لم يُستخدم قط",
    expires: "ينتهي في <time></time>",
  },
  revoke: {
    verb: "إبطال",
    label: "إبطال {name}",
    question: "هل تريد إبطال «\u2068{name}\u2069»؟",
    warning: "سيُرفض كل ما يستخدم رمز الوصول هذا ابتداءً من طلبه التالي. لا يمكن التراجع عن ذلك.",
    done: "تم إبطال رمز الوصول.",
  },
  connect: {
    title: "الاتصال",
    description: "أدخل في أداتك هذا العنوان الأساسي، ورمز وصول بوصفه مفتاح API.",
    openApi: "الاطلاع على مرجع API",
    baseUrl: "العنوان الأساسي",
    copyExample: "نسخ المثال",
  },
  dialog: {
    forModels: "يمكنه استدعاء النماذج باسمك، ولا شيء غير ذلك.",
    forPrompts: "يمكنه قراءة جميع الموجّهات واختبارها ونشرها باسمك ما دمت مسؤولًا.",
    create: "إنشاء رمز الوصول",
    nameExample: "روبوت الدعم",
    purpose: "الغرض",
    callingModels: "استدعاء النماذج",
    keepingPrompts: "حفظ الموجّهات في Git",
    workspace: "مساحة العمل",
    workspaceHint: "تُطبَّق مفاتيحها وميزانيتها.",
    expires: "انتهاء الصلاحية",
    never: "بلا انتهاء",
    inDays: "بعد {days, plural, one {يوم واحد} two {يومين} few {# أيام} many {# يومًا} other {# يوم}}",
    inMostDays:
      "بعد {days, plural, one {يوم واحد} two {يومين} few {# أيام} many {# يومًا} other {# يوم}}، وهو الحد الأقصى",
  },
  created: {
    title: "انسخ رمز الوصول",
    description: "لن يُعرض مرة أخرى. احتفظ به كما تحتفظ بكلمة المرور.",
    label: "رمز الوصول",
  },
  errors: {
    turnedOff: "أوقف أحد المسؤولين واجهة API للأعضاء.",
    lastsTooLong:
      "أقصى مدة لصلاحية رمز الوصول هنا {days, plural, one {يوم واحد} two {يومان} few {# أيام} many {# يومًا} other {# يوم}}.",
    tooMany: "بلغت الحد الأقصى وهو 50 رمز وصول. أبطل أحدها أولًا.",
  },
} satisfies Translation<"api">;
