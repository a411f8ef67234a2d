import account from "./ja/account";
import api from "./ja/api";
import auth from "./ja/auth";
import chat from "./ja/chat";
import claims from "./ja/claims";
import common from "./ja/common";
import dictation from "./ja/dictation";
import entry from "./ja/entry";
import errors from "./ja/errors";
import fields from "./ja/fields";
import files from "./ja/files";
import inbox from "./ja/inbox";
import insights from "./ja/insights";
import keys from "./ja/keys";
import knowledge from "./ja/knowledge";
import leaving from "./ja/leaving";
import legal from "./ja/legal";
import markdown from "./ja/markdown";
import people from "./ja/people";
import replies from "./ja/replies";
import sharing from "./ja/sharing";
import shell from "./ja/shell";
import sso from "./ja/sso";
import summaries from "./ja/summaries";
import usage from "./ja/usage";
import visitors from "./ja/visitors";
import widget from "./ja/widget";

export const japanese = {
  account,
  api,
  auth,
  chat,
  claims,
  common,
  dictation,
  entry,
  errors,
  fields,
  files,
  inbox,
  insights,
  keys,
  knowledge,
  leaving,
  legal,
  markdown,
  people,
  replies,
  sharing,
  shell,
  sso,
  summaries,
  usage,
  visitors,
  widget,
};
