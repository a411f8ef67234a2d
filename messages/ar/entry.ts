import type { Translation } from "../shapes";

export default {
  email: "البريد الإلكتروني",
  signIn: "تسجيل الدخول",
  signOut: "تسجيل الخروج",
  backToSignIn: "العودة إلى تسجيل الدخول",
  siteDescription: "تحدّث مع {name}.",
  links: {
    support: "الدعم",
    terms: "الشروط",
    privacy: "الخصوصية",
  },
  linkRequest: {
    submit: "طلب رابط",
    again: "إعادة الطلب",
  },
  spentLink: {
    title: "سبق استخدام هذا الرابط أو انتهت صلاحيته",
    description: "يعمل الرابط مرة واحدة، ولمدة ساعة.",
    askAgain: "طلب رابط جديد",
    invitation: "إذا أنشأت حسابك به، فسجّل الدخول. وإلا فاطلب رابطًا جديدًا ممن أرسله إليك.",
  },
  forgotPassword: {
    pageTitle: "إعادة تعيين كلمة المرور",
    title: "هل نسيت كلمة المرور؟",
    byMail: {
      description: "سنرسل إلى بريدك رابطًا لاختيار كلمة مرور جديدة.",
      sent: "إذا كان لهذا العنوان حساب هنا، فسيصله رابط صالح لمدة ساعة.",
    },
    withoutMail: {
      description: "لا يستطيع هذا الموقع إرسال البريد، لذا سيصل رابطك إلى من يشغّل خادمه.",
      sent: "إذا كان لهذا العنوان حساب هنا، فيمكن لمن يشغّل الخادم أن يسلّمك رابطه الآن. الرابط صالح لمدة ساعة.",
    },
  },
  join: {
    pageTitle: "أنشئ حسابك",
    title: "انضم إلى {site}",
    description: "اختر كلمة مرور للبدء.",
    descriptionWithRole:
      "{role, select, owner {أنت مدعو بصفة مالك.} admin {أنت مدعو بصفة مسؤول.} other {أنت مدعو بصفة مدير.}} اختر كلمة مرور للبدء.",
    operatorTitle: "أنشئ حساب المشغّل",
    operatorDescription: "ستتولى تشغيل هذه المنصة وإنشاء وكالاتها.",
    name: "اسمك",
    password: "كلمة المرور",
    submit: "إنشاء الحساب",
  },
  register: {
    pageTitle: "إنشاء حساب",
    description: "أدخل بريد عملك، وسنرسل إليك رابطًا لتأكيده.",
    sent: "ستصل رسالة إلى هذا العنوان، ورابطها صالح لمدة ساعة.",
    closedTitle: "إنشاء الحسابات بالدعوة فقط",
    closedDescription: "اطلب من أحد مسؤولي {site} أن يدعوك.",
  },
  arrive: {
    pageTitle: "مرحبًا",
    title: "مرحبًا بك في {site}",
    signingIn: "جارٍ تسجيل دخولك…",
  },
  suspended: {
    pageTitle: "الموقع موقوف",
    title: "موقع {site} موقوف",
    description: "المحادثة غير متاحة حاليًا. لم يُحذف أي شيء.",
    reason: "السبب، ولا يراه إلا المسؤولون: <text>{reason}</text>",
    signIn: "سجّل الدخول للحصول على بياناتك",
    manageBilling: "إدارة الفوترة",
  },
  mail: {
    stop: "إيقاف هذه الرسائل",
  },
} satisfies Translation<"entry">;
