/** A response that a browser saves as a file, unless it is `inline`. The name may be anyone's text. */
export function download(
  body: BodyInit,
  name: string,
  type: string,
  how: "attachment" | "inline" = "attachment",
): Response {
  const safe = name
    .toWellFormed()
    .replace(/[\p{Cc}\p{Bidi_Control}/\\:*?"<>|]+/gu, " ")
    .replace(/^[\s.]+(?=.*\.)/, "");
  const ascii = safe.replace(/[^ -~]|[%;]/gu, "_");
  const encoded = encodeURIComponent(safe).replace(
    /['()]/g,
    (sign) => `%${sign.charCodeAt(0).toString(16)}`,
  );
  return new Response(body, {
    headers: {
      "Content-Type": type,
      "Content-Disposition": `${how}; filename="${ascii}"; filename*=UTF-8''${encoded}`,
      "Cache-Control": "no-store",
    },
  });
}
