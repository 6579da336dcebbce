/** Without `allow-forms`, a page's script never hears of a submit. `form-action` stops the request. */
export const PREVIEW_SANDBOX = "allow-scripts allow-forms";

const POLICY = [
  `sandbox ${PREVIEW_SANDBOX}`,
  "default-src 'none'",
  "script-src 'unsafe-inline'",
  "style-src 'unsafe-inline'",
  "img-src data: blob:",
  "media-src data: blob:",
  "font-src data:",
  "form-action 'none'",
  "base-uri 'none'",
  "frame-ancestors 'self'",
].join("; ");

export const PREVIEW_PATH = "/api/preview";

/** next.config.ts sets these, over the headers of every other route. */
export const PREVIEW_HEADERS = [
  { key: "Content-Security-Policy", value: POLICY },
  { key: "X-Frame-Options", value: "SAMEORIGIN" },
  { key: "X-DNS-Prefetch-Control", value: "off" },
];

// No policy covers WebRTC, so its classes are taken away.
// A submit is cancelled before the policy has to block it, which would leave an error page in the frame.
const PAGE = `<!doctype html><title>Preview</title><script>
for (const name of Object.getOwnPropertyNames(window)) if (/RTC/.test(name)) delete window[name];
onmessage = ({ source, data }) => {
  if (source !== parent || parent === window) return;
  document.open();
  addEventListener("submit", (event) => {
    if ((event.submitter?.formMethod || event.target.method) !== "dialog") event.preventDefault();
  }, true);
  document.write(data);
  document.close();
};
</script>`;

/** An empty page that its parent fills. No document is ever served as a page, so none can be opened as one. */
export function previewPage(): Response {
  return new Response(PAGE, { headers: { "Content-Type": "text/html; charset=utf-8" } });
}
