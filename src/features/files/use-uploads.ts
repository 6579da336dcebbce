import { useRef, useState } from "react";
import { errorOf } from "@/platform/api-client";
import { uploadTo } from "@/platform/upload-client";
import { FILE_TOO_LARGE, MAX_FILE_BYTES } from "./file";
import type { Uploaded } from "./receive";

export interface UnderWay {
  key: number;
  name: string;
  /** From 0 to 1. At 1, the server is reading it. */
  share: number;
  cancel(): void;
}

export interface Uploads {
  underWay: UnderWay[];
  /** A sentence for each file of the last lot that was not taken. */
  failures: string[];
  /** Those past `room` are refused, with `whyNoRoom`. */
  add(files: File[], room?: number, whyNoRoom?: string): void;
  clearFailures(): void;
}

/** One at a time, which keeps their order and leaves the browser connections for the chat. */
export function useUploads(url: string, onUploaded: (file: Uploaded) => unknown): Uploads {
  const [underWay, setUnderWay] = useState<UnderWay[]>([]);
  const [failures, setFailures] = useState<string[]>([]);
  const line = useRef({ last: Promise.resolve(), count: 0, onUploaded });
  line.current.onUploaded = onUploaded;
  const fail = ({ name }: File, why: string) =>
    setFailures((earlier) => [...earlier, `${name} was not attached. ${why}`]);

  function start(file: File): void {
    const key = line.current.count++;
    const stop = new AbortController();
    const leave = () => setUnderWay((all) => all.filter((each) => each.key !== key));
    const progress = (share: number) =>
      setUnderWay((all) => all.map((each) => (each.key === key ? { ...each, share } : each)));
    stop.signal.addEventListener("abort", leave);
    setUnderWay((all) => [...all, { key, name: file.name, share: 0, cancel: () => stop.abort() }]);
    line.current.last = line.current.last.then(async () => {
      try {
        stop.signal.throwIfAborted();
        const uploaded = await uploadTo<Uploaded>(url, file, progress, stop.signal);
        await line.current.onUploaded(uploaded);
      } catch (error) {
        if (!stop.signal.aborted) fail(file, errorOf(error).detail);
      }
      leave();
    });
  }

  return {
    underWay,
    failures,
    clearFailures: () => setFailures([]),
    add(files, room = files.length + underWay.length, whyNoRoom = "") {
      setFailures([]);
      let left = room - underWay.length;
      for (const file of files) {
        if (file.size > MAX_FILE_BYTES) fail(file, FILE_TOO_LARGE);
        else if (left-- > 0) start(file);
        else fail(file, whyNoRoom);
      }
    },
  };
}
