import "server-only";
import { randomBytes } from "node:crypto";
import { buffer } from "node:stream/consumers";
import { addDocument, heldBy } from "@/features/documents/documents";
import type { Holder } from "@/features/documents/tables";
import { workApart } from "@/platform/apart";
import { db } from "@/platform/database";
import { refuse, unusable } from "@/platform/errors";
import { oneLine } from "@/platform/text";
import { multipartBody, type Upload } from "@/platform/upload";
import { FILE_TOO_LARGE, filePath, MAX_FILE_BYTES } from "./file";
import { isImage, prepareImage } from "./images";
import type { Reading } from "./read/reading";
import { files } from "./tables";

const EXTRACTOR = { name: "extractor", seconds: 60, heapMb: 1024 };
const MAX_HELD = 200;
const MAX_NAME_LENGTH = 150;

export const fileBody = multipartBody(MAX_FILE_BYTES, FILE_TOO_LARGE);

export interface Uploaded {
  id: string;
  url: string;
  mediaType: string;
  filename: string;
}

export function asFilename(given: string): string {
  const name = oneLine(given.normalize().replace(/\p{Bidi_Control}/gu, "")) || "File";
  // Its end says the most.
  return name.length > MAX_NAME_LENGTH
    ? `${name.slice(0, 100)}…${name.slice(-40)}`.toWellFormed()
    : name;
}

/** Reads an upload, and stores it with its text: for an agent, or until its message is sent. */
export async function receiveFile(holder: Holder, upload: Upload): Promise<Uploaded> {
  if ((await db().$count(files, heldBy(holder, files))) >= MAX_HELD) {
    throw holder.agentId
      ? refuse("too_large", `An agent may have at most ${MAX_HELD} files.`)
      : refuse(
          "too_many_files",
          `You have ${MAX_HELD} files that were never sent. Send or remove some.`,
        );
  }
  const filename = asFilename(upload.filename);
  const given = await buffer(upload.content);
  if (given.length === 0) throw unusable("This file is empty.");
  if (holder.agentId && isImage(given))
    throw unusable("An agent's files must hold text, and this is an image.");
  const { bytes, mediaType, documents } = isImage(given)
    ? { ...(await prepareImage(given)), documents: [] }
    : { ...(await workApart<Reading>(EXTRACTOR, { bytes: given, filename })), bytes: given };

  const id = randomBytes(16).toString("base64url");
  await db().transaction(async (tx) => {
    await tx.insert(files).values({ ...holder, id, filename, mediaType, bytes });
    for (const draft of documents) await addDocument(tx, holder, { ...draft, fileId: id }, "user");
  });
  return { id, url: filePath(id), mediaType, filename };
}
