import { useRef } from "react";
import { PREVIEW_PATH, PREVIEW_SANDBOX } from "@/features/documents/preview-page";

// Only a drawing with a viewBox scales. One without gets its stated size, or else what it covers.
const AROUND_A_DRAWING = `<!doctype html><style>body{margin:0;height:100vh;display:grid;place-items:center}body>svg{max-width:96vw;max-height:96vh}</style><script>
addEventListener("DOMContentLoaded", () => {
  for (const svg of document.querySelectorAll("body>svg:not([viewBox])")) {
    const { x, y, width, height } = svg.getBBox();
    const size = Object.entries({ width: x + width, height: y + height }).map(([side, covered]) => {
      const stated = svg[side].baseVal;
      if (stated.unitType === stated.SVG_LENGTHTYPE_PERCENTAGE && covered > 0) svg.setAttribute(side, covered);
      return stated.value;
    });
    svg.setAttribute("viewBox", [0, 0, ...size].join(" "));
  }
});
</script>`;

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
      sandbox={PREVIEW_SANDBOX}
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
