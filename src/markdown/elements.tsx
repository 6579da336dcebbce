import { clsx } from "clsx";
import { ImageIcon, Square, SquareCheck } from "lucide-react";
import { Children, type ComponentProps } from "react";
import type { Components, ExtraProps } from "react-markdown";
import { CodeBlock } from "./code-block";

type Props<Tag extends keyof React.JSX.IntrinsicElements> = ComponentProps<Tag> & ExtraProps;

/** Each block takes the direction of its own text. */
function directed(Tag: "p" | "ul" | "ol" | "blockquote" | "h1" | "h2" | "h3" | "h4") {
  return ({ node: _, ...props }: React.HTMLAttributes<HTMLElement> & ExtraProps) => (
    <Tag dir="auto" {...props} />
  );
}

function Link({ node: _, href = "", ...props }: Props<"a">) {
  if (href.startsWith("#")) return <a href={href} {...props} />;
  if (!/^(https?:\/\/|mailto:)/i.test(href)) return props.children;
  return <a href={href} target="_blank" rel="noopener noreferrer nofollow" {...props} />;
}

// Loading an image would tell its host what the address holds, so it is only offered as a link.
function Image({ src, alt }: Props<"img">) {
  return (
    <Link href={String(src)}>
      <ImageIcon size={15} className="me-1 inline align-[-2px]" />
      {alt || "Image"}
    </Link>
  );
}

function Pre({ node }: Props<"pre">) {
  const code = node?.children[0];
  if (code?.type !== "element") return null;
  const [content] = code.children;
  const language = /language-([^\s,]+)/.exec(String(code.properties.className))?.[1];
  return (
    <CodeBlock
      code={content?.type === "text" ? content.value.replace(/\n$/, "") : ""}
      language={language}
    />
  );
}

function Table({ node: _, ...props }: Props<"table">) {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it
    <div tabIndex={0} className="markdown-box overflow-x-auto rounded-xl border">
      <table dir="auto" {...props} />
    </div>
  );
}

/** A table's cell has no other way to hold a line break, so this one tag counts there. */
function cell(Tag: "td" | "th") {
  return ({ node: _, children, ...props }: Props<"td">) => (
    <Tag {...props}>
      {Children.map(children, (child) =>
        typeof child === "string" ? child.replace(/<br\s*\/?>/gi, "\n") : child,
      )}
    </Tag>
  );
}

function Checkbox({ checked }: Props<"input">) {
  const Icon = checked ? SquareCheck : Square;
  return (
    <Icon
      role="img"
      aria-label={checked ? "Done" : "Not done"}
      size={16}
      className={clsx("inline align-[-2px]", checked ? "text-accent" : "text-muted")}
    />
  );
}

export const ELEMENTS: Components = {
  p: directed("p"),
  ul: directed("ul"),
  ol: directed("ol"),
  blockquote: directed("blockquote"),
  h1: directed("h1"),
  h2: directed("h2"),
  h3: directed("h3"),
  h4: directed("h4"),
  a: Link,
  img: Image,
  pre: Pre,
  table: Table,
  td: cell("td"),
  th: cell("th"),
  input: Checkbox,
};
