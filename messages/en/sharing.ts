export default {
  share: "Share",
  shared: "Shared",
  stop: "Stop sharing",
  stopped: "The link no longer works.",
  dialog: {
    title: "Share this chat",
    description:
      "The link shows your name, the chat’s title, and the messages and files so far. What you add or edit later stays private until you update it.",
    readers: "Only people in “{workspace}”, and admins, can read it. They need the link, and must sign in.",
    create: "Create link",
    update: "Update link",
    view: "View as a reader",
    asOf: "It shows the chat as of <time></time>.",
    behind: "The chat has changed since then.",
    agencyLink: "Link on this site",
    agencyLinkHint:
      "That link is on the workspace’s own site. For people who sign in here, such as admins, use this one:",
  },
  list: {
    title: "Shared chats",
    description: "The chats that you have made a link for. Only you see this list.",
    noun: "shared chats",
    emptyTitle: "Nothing is shared",
    empty: "To let a colleague read a chat, open it and choose Share.",
    manage: "Manage",
    manageLabel: "Manage the link to {title}",
  },
  open: {
    title: "Open a link",
    description: "If you were sent a chat on a client’s site, paste its link to read it here.",
    verb: "Open",
    invalid: "This is not a link to a shared chat. Check that you copied all of it.",
  },
  page: {
    sharedBy: "Shared by {name}",
    sharedWithYou: "Shared with you",
    toChats: "Your chats",
    question: "Message",
    showMore: "Show later messages ({count, number})",
    noReply: "There was no reply.",
    end: "This is the end of what was shared. It is read-only.",
  },
  errors: {
    tooMany: "You have shared 1,000 chats, which is the limit. Stop sharing one first.",
    ended: "This link has ended, or is for another workspace.",
    updated: "This link has been updated. Reload the page.",
  },
} as const;
