import { ArrowUpRight, ImageIcon } from "lucide-react";
import { type ComponentProps, createContext, use } from "react";
import { isSafeAddress } from "./safe-address";

// HTML has no links within links, and markdown does: a badge is an image inside one.
const InsideLink = createContext(false);

const NEW_TAB = { target: "_blank", rel: "noopener noreferrer nofollow" };

export function Link({ href = "", title, children }: ComponentProps<"a">) {
  if (use(InsideLink) || !isSafeAddress(href)) return children;
  return (
    <a href={href} title={title} {...NEW_TAB}>
      <InsideLink value>{children}</InsideLink>
    </a>
  );
}

function hostOf(address: string): string | undefined {
  return /^https?:\/\//i.test(address) && URL.canParse(address) ? new URL(address).host : undefined;
}

/** Loading an image would tell its host what the address holds, so the reader chooses whether to open it. */
export function Image({ src, alt }: ComponentProps<"img">) {
  const host = hostOf(String(src));
  const label = (
    <>
      <ImageIcon size={15} className="me-1.5 inline align-[-2px] text-muted" />
      {alt || "Image"}
    </>
  );
  if (use(InsideLink) || !host) return <span>{label}</span>;
  return (
    <a href={String(src)} {...NEW_TAB} className="markdown-image">
      <span className="me-1">{label}</span>{" "}
      <span className="inline-block text-muted">
        Open image on <bdi>{host}</bdi>
        <ArrowUpRight size={14} className="ms-0.5 inline align-[-2px]" />
      </span>
    </a>
  );
}

/** Without `href` while its note has not arrived. */
export function FootnoteMark({ number, id, href }: { number: string; id?: string; href?: string }) {
  const isLink = !use(InsideLink) && href;
  return (
    <sup id={id} className="footnote-mark">
      {isLink ? (
        <a href={href} aria-label={`Footnote ${number}`}>
          {number}
        </a>
      ) : (
        number
      )}
    </sup>
  );
}
