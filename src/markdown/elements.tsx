import { clsx } from "clsx";
import type { Components, ExtraProps } from "hast-util-to-jsx-runtime";
import { Square, SquareCheck } from "lucide-react";
import { Children, type ComponentProps } from "react";
import { CodeBlock } from "./code-block";
import { Diagram } from "./diagram/diagram";
import { FootnoteMark, Image, Link } from "./links";
import { ArrivingFormula, Formula } from "./maths/formula";

type Props<Tag extends keyof React.JSX.IntrinsicElements> = ComponentProps<Tag> & ExtraProps;

function Fence({ node }: ExtraProps) {
  const { code, language, isUnclosed, isArriving } = node?.properties ?? {};
  const label = language ? String(language) : undefined;
  if (label?.toLowerCase() === "mermaid" && (!isUnclosed || isArriving))
    return <Diagram source={String(code)} isArriving={Boolean(isUnclosed)} />;
  if (label === "math" && isUnclosed && isArriving) return <ArrivingFormula />;
  if (label === "math") return <Formula tex={String(code)} source={String(code)} isDisplay />;
  return <CodeBlock code={String(code)} language={label} />;
}

function Maths({ node }: ExtraProps) {
  const { tex, source, isDisplay, isUnclosed, isArriving } = node?.properties ?? {};
  if (isUnclosed && isArriving) return <ArrivingFormula />;
  if (isUnclosed) return <p className="whitespace-pre-wrap">{source}</p>;
  return <Formula tex={String(tex)} source={String(source)} isDisplay={Boolean(isDisplay)} />;
}

function Mark({ node, id, href }: Props<"a">) {
  return <FootnoteMark number={String(node?.properties.number)} id={id} href={href} />;
}

function Table({ children }: Props<"table">) {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it
    <div dir="auto" tabIndex={0} className="markdown-box overflow-x-auto rounded-xl border">
      <table>{children}</table>
    </div>
  );
}

/** A table's cell has no other way to hold a line break, so this one tag counts there. */
function cell(Tag: "td" | "th") {
  return ({ node: _, children, ...props }: Props<"td">) => {
    const pieces = Children.toArray(children).map((child) =>
      typeof child === "string" ? child.replace(/<br\s*\/?>/gi, "\n") : child,
    );
    // A table that is too wide would otherwise squeeze a sentence to one word a line.
    const isProse = pieces.some((piece) => typeof piece === "string" && piece.length > 24);
    return (
      <Tag {...props} className={isProse ? "min-w-40" : undefined}>
        {pieces}
      </Tag>
    );
  };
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

/** `pre`, `var` and `sup` stand for the fences, formulas and footnote marks that render.ts makes. */
export const ELEMENTS: Partial<Components> = {
  a: Link,
  img: Image,
  pre: Fence,
  var: Maths,
  sup: Mark,
  table: Table,
  td: cell("td"),
  th: cell("th"),
  input: Checkbox,
};
