import { useRef } from "react";
import { PREVIEW_PATH } from "@/features/documents/preview-page";

const AROUND_A_DRAWING =
  "<!doctype html><style>body{margin:0;height:100vh;display:grid;place-items:center}body>svg{max-width:96vw;max-height:96vh}</style>";

/** A page or a drawing that runs with no origin and no network. A new one needs a new key. */
export function PreviewFrame({
  title,
  html,
  isDrawing,
}: {
  title: string;
  html: string;
  isDrawing: boolean;
}) {
  // It loads a second time once it has been written, and again if it goes elsewhere.
  const isSent = useRef(false);
  return (
    <iframe
      title={`Preview of ${title}`}
      src={PREVIEW_PATH}
      sandbox="allow-scripts"
      referrerPolicy="no-referrer"
      className="size-full bg-[white] scheme-light"
      onLoad={({ currentTarget }) => {
        if (!isSent.current)
          currentTarget.contentWindow?.postMessage(isDrawing ? AROUND_A_DRAWING + html : html, "*");
        isSent.current = true;
      }}
    />
  );
}
