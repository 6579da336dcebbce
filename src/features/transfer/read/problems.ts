/** Nothing in the file can be imported. The message tells the user why, and what to do. */
export class UnreadableExport extends Error {}

export const ACCEPTED =
  "Parley imports ChatGPT, Claude, Open WebUI, LibreChat and Parley exports, as zip or JSON.";

/** Why something was left out. They are fixed sentences so that they can be counted. */
export const REASONS = {
  empty: "It has no visible messages.",
  unknown: "It is not a conversation in a known format.",
  misshapen: "Its messages are not in the form that its source exports.",
  malformed: "Its JSON is malformed.",
  notJson: "The file is empty, or is neither a zip nor JSON.",
  encoding: "Its text is not UTF-8 or UTF-16. Save the file as UTF-8.",
  tooLarge: "It is larger than 50 MB, the limit for one conversation.",
  cutOff: "The file is cut off. Download the export again.",
  abandoned: "The rest of the file was left out after 10,000 unreadable entries in a row.",
  zipDamaged: "The zip is damaged or incomplete. Download the export again.",
  zipEncrypted: "The zip is encrypted. Unpack it with its password and upload what is inside.",
  zipMethod: "The zip uses an unsupported compression. Unpack it and upload what is inside.",
  zipTooDeep: "The zips are nested more than 3 deep. Unpack them and upload the innermost one.",
  zipTooMany: "The zip has more than 200,000 files. Unpack it and upload its conversations file.",
  zipTooLarge: "The zip unpacks to more than 8 GB. Unpack it and upload its files one by one.",
};

export const FETCH_INSTEAD = {
  claude:
    "This is the manifest of a Claude export, which holds no chats. Download conversations-000.zip from the link inside it and upload that.",
  chatGpt:
    "This part of a ChatGPT export holds no chats. Upload the zip that has conversations.json or conversations-000.json; of several, it is the one whose name ends in part-0001.zip.",
};
