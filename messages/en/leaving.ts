export default {
  page: {
    title: "Your data",
    description: "Take a copy of what is stored here, or delete it. Admins cannot read your chats.",
    keysKept: "Keys that you saved are still kept, and are not used.",
    seeKeys: "See them",
  },
  retention: {
    title: "How long chats are kept",
    kept: "A chat is kept until the person who started it deletes it.",
    deleted: "A chat is deleted once it has had no new message for {days, plural, one {# day} other {# days}}.",
  },
  account: {
    title: "Your account",
  },
  download: {
    title: "Download your data",
    description: "A zip file with your profile, your usage and every message of your chats, earlier attempts included.",
    button: "Download",
  },
  delete: {
    title: "Delete your account",
    description: "Your chats go with it. The audit log keeps your address beside what you changed.",
    button: "Delete account",
    question: "Delete your account?",
    warning:
      "Your chats, and all else that is yours alone, are deleted at once. This cannot be undone, so download them first if you want them.",
    confirm: "Delete my account",
  },
  eraseDialog: {
    typeToConfirm: "Type {slug} to confirm",
    password: "Your password",
  },
  errors: {
    tooManyExports: "Too many exports.",
    onlyOwner: "You are the only owner. Make someone else an owner first.",
  },
} as const;
