import type { Translation } from "../shapes";

export default {
  page: {
    title: "بياناتك",
    description: "احصل على نسخة من بياناتك المحفوظة هنا أو احذفها. لا يمكن للمسؤولين قراءة محادثاتك.",
    keysKept: "لا تزال المفاتيح التي حفظتها موجودة، لكنها لا تُستخدم.",
    seeKeys: "عرضها",
  },
  retention: {
    title: "مدة الاحتفاظ بالمحادثات",
    kept: "يُحتفظ بالمحادثة إلى أن يحذفها من بدأها.",
    deleted:
      "تُحذف المحادثة بعد مرور {days, plural, one {يوم واحد} two {يومين} few {# أيام} many {# يومًا} other {# يوم}} دون رسالة جديدة.",
  },
  account: {
    title: "حسابك",
  },
  download: {
    title: "تنزيل بياناتك",
    description: "ملف مضغوط يضم ملفك الشخصي واستخدامك وجميع رسائل محادثاتك، بما فيها المحاولات السابقة.",
    button: "تنزيل",
  },
  delete: {
    title: "حذف حسابك",
    description: "تُحذف محادثاتك معه. ويحتفظ سجل التدقيق بعنوانك بجانب ما أجريته من تغييرات.",
    button: "حذف الحساب",
    question: "هل تريد حذف حسابك؟",
    warning: "تُحذف محادثاتك وكل ما يخصك وحدك على الفور. لا يمكن التراجع عن ذلك، لذا نزّلها أولًا إن أردت الاحتفاظ بها.",
    confirm: "حذف حسابي",
  },
  eraseDialog: {
    typeToConfirm: "اكتب {slug} للتأكيد",
    password: "كلمة المرور",
  },
  errors: {
    tooManyExports: "عمليات التصدير كثيرة جدًا.",
  },
} satisfies Translation<"leaving">;
