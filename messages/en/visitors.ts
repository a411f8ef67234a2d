// What the server says to a widget's visitors.
export default {
  page: {
    title: "Chat with {brand}",
    needsScript: "This chat needs JavaScript.",
  },
  launcher: {
    open: "Open chat",
    close: "Close chat",
    loading: "Loading…",
    failed: "The chat could not be loaded. Please try again later.",
  },
  standard: {
    greeting: "Hello! How can I help?",
    consent: "I agree that {brand} may keep these details and use them to get back to me.",
  },
  optOut: {
    title: "Stop replies by mail?",
    text: "Replies in this website's chat will no longer be mailed to your address.",
    button: "Stop these mails",
    doneTitle: "Done",
    doneText: "You will get no more replies by mail from this website's chat.",
    expiredTitle: "Not found",
    expiredText: "This link has expired. Use the one in a newer mail.",
  },
  mail: {
    subject: "{brand} has replied to your message",
    action: "Continue the chat",
    noteWithLink:
      "The button works once, for 7 days. Whoever presses it can read your chat. This address was given in a chat with {brand}. If that was not you, ignore this mail.",
    noteWithoutLink:
      "To answer, open the chat on the website. This address was given in a chat with {brand}. If that was not you, ignore this mail.",
  },
  errors: {
    cannotAnswer: "The assistant cannot answer just now. You can leave a message for the team.",
    noFiles: "This chat takes no files.",
    tooLong: "A message may have at most {most, number} characters.",
    formTooOften: "That has been sent too often.",
    tooManyChats: "Too many chats have been started from your network.",
    openedTooOften: "You have opened this chat too often.",
    ended: "This chat has ended. Start a new one.",
    detailsFirst: "Please give your details first.",
    signInFirst: "Sign in to the website to use this chat.",
    noContactForm: "This chat has no contact form.",
    personHasJoined: "A person has joined this chat. Start a new one to ask the assistant.",
    linkSpent: "This link has been used or has expired.",
  },
} as const;
