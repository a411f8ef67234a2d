import type { Translation } from "../shapes";

export default {
  page: {
    title: "{brand}とのチャット",
    needsScript: "このチャットにはJavaScriptが必要です。",
  },
  launcher: {
    open: "チャットを開く",
    close: "チャットを閉じる",
    loading: "読み込み中…",
    failed: "チャットを読み込めませんでした。しばらくしてからもう一度お試しください。",
  },
  standard: {
    greeting: "こんにちは。どのようなご用件でしょうか？",
    consent: "{brand}がこの情報を保管し、私への連絡に使用することに同意します。",
  },
  optOut: {
    title: "メールでの回答を停止しますか？",
    text: "このウェブサイトのチャットの回答が、メールで届かなくなります。",
    button: "メールを停止する",
    doneTitle: "停止しました",
    doneText: "今後、このウェブサイトのチャットの回答はメールで届きません。",
    expiredTitle: "見つかりません",
    expiredText: "このリンクは有効期限が切れています。新しいメールのリンクをお使いください。",
  },
  mail: {
    subject: "{brand}からメッセージへの回答が届きました",
    action: "チャットを続ける",
    noteWithLink:
      "このボタンは7日間、1回だけ使えます。ボタンを押した人は誰でもチャットを読めます。このアドレスは{brand}とのチャットで入力されたものです。お心当たりがない場合は、このメールを無視してください。",
    noteWithoutLink:
      "返信するには、ウェブサイトでチャットを開いてください。このアドレスは{brand}とのチャットで入力されたものです。お心当たりがない場合は、このメールを無視してください。",
  },
  errors: {
    cannotAnswer: "現在、アシスタントは回答できません。担当者にメッセージを残すことができます。",
    noFiles: "このチャットではファイルを送信できません。",
    tooLong: "メッセージは{most, number}文字以内で入力してください。",
    formTooOften: "送信回数が多すぎます。",
    tooManyChats: "お使いのネットワークから開始されたチャットが多すぎます。",
    openedTooOften: "このチャットを開いた回数が多すぎます。",
    ended: "このチャットは終了しました。新しいチャットを始めてください。",
    detailsFirst: "先にご連絡先を入力してください。",
    signInFirst: "このチャットを利用するには、ウェブサイトでログインしてください。",
    noContactForm: "このチャットには連絡先フォームがありません。",
    personHasJoined:
      "このチャットは担当者が対応しています。アシスタントに質問するには、新しいチャットを始めてください。",
    linkSpent: "このリンクは使用済みか、有効期限が切れています。",
  },
} satisfies Translation<"visitors">;
