import type { Translation } from "../shapes";

export default {
  page: {
    title: "自分のデータ",
    description:
      "保存されているデータをダウンロードまたは削除できます。管理者があなたのチャットを読むことはできません。",
    keysKept: "保存したキーは残っていますが、使用されていません。",
    seeKeys: "確認する",
  },
  retention: {
    title: "チャットの保存期間",
    kept: "チャットは、開始した本人が削除するまで保存されます。",
    deleted: "新しいメッセージが{days, number}日間ないチャットは削除されます。",
  },
  account: {
    title: "アカウント",
  },
  download: {
    title: "データのダウンロード",
    description: "プロフィール、使用量、チャットの全メッセージ（やり直す前のものを含む）をまとめたZIPファイルです。",
    button: "ダウンロード",
  },
  delete: {
    title: "アカウントの削除",
    description: "チャットも削除されます。監査ログには、変更内容とともにメールアドレスが残ります。",
    button: "アカウントを削除",
    question: "アカウントを削除しますか？",
    warning:
      "チャットなど、あなた個人のデータはすべて直ちに削除されます。元に戻せないため、必要な場合は先にダウンロードしてください。",
    confirm: "完全に削除",
  },
  eraseDialog: {
    typeToConfirm: "確認のため {slug} と入力してください",
    password: "パスワード",
  },
  errors: {
    tooManyExports: "エクスポートの回数が多すぎます。",
    onlyOwner: "オーナーはあなただけです。先に別の人をオーナーにしてください。",
  },
} satisfies Translation<"leaving">;
