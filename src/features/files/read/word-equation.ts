import { DOMParser } from "linkedom";

/** An equation of Word's on one line, such as `x=(a+b)/2`. */
export function textOfEquation(xml: string): string {
  // Linkedom's types leave out that its nodes follow the DOM's.
  const tree = new DOMParser().parseFromString(xml, "text/xml") as unknown as Document;
  return written(tree.documentElement);
}

const nameOf = ({ tagName }: Element) => tagName.replace(/^\w+:/, "");
const grouped = (text: string) => (/^(\d+|.|\([^()]*\))$/u.test(text) ? text : `(${text})`);

function written(element: Element): string {
  const name = nameOf(element);
  const children = [...element.children];
  const all = (wanted: string) => children.filter((child) => nameOf(child) === wanted).map(written);
  const part = (wanted: string) => all(wanted).join("");
  const marked = (sign: string, wanted: string) => {
    const text = part(wanted);
    return text && sign + grouped(text);
  };
  const scripts = () => marked("_", "sub") + marked("^", "sup");
  const setting = (wanted: string, otherwise: string) =>
    [...(children.find((child) => nameOf(child) === `${name}Pr`)?.children ?? [])]
      .find((child) => nameOf(child) === wanted)
      ?.getAttribute("m:val") ?? otherwise;

  switch (name) {
    case "t":
      return element.textContent ?? "";
    case "del":
      return "";
    case "f": {
      const bar = setting("type", "bar") === "noBar" ? " atop " : "/";
      const fraction = marked("", "num") + marked(bar, "den");
      // Beside a number or a letter, 1/2 would be read with it.
      const isFactor =
        /[\p{L}\p{N})]$/u.test(element.previousElementSibling?.textContent ?? "") ||
        /^[\p{L}\p{N}(]/u.test(element.nextElementSibling?.textContent ?? "");
      return isFactor ? `(${fraction})` : fraction;
    }
    case "sSup":
    case "sSub":
    case "sSubSup":
      return (
        part("e") +
        scripts() +
        (/^[\p{L}\p{N}]/u.test(element.nextElementSibling?.textContent ?? "") ? " " : "")
      );
    case "sPre":
      return `${scripts()} ${part("e")}`;
    case "rad":
      return part("deg") ? `root(${part("deg")}, ${part("e")})` : `√(${part("e")})`;
    case "nary":
      return `${setting("chr", "∫")}${scripts()} ${grouped(part("e"))}`;
    case "d":
      return (
        setting("begChr", "(") + all("e").join(setting("sepChr", "|")) + setting("endChr", ")")
      );
    case "func":
      return `${part("fName")} ${grouped(part("e"))}`;
    case "limLow":
    case "limUpp":
      return part("e") + marked(name === "limLow" ? "_" : "^", "lim");
    case "acc":
    case "bar":
      return grouped(part("e")) + setting("chr", name === "bar" ? "\u0305" : "\u0302");
    case "m":
      return `[${all("mr").join("; ")}]`;
    case "mr":
      return all("e").join(", ");
    case "eqArr":
      return all("e").join("; ");
    default:
      return children.map(written).join("");
  }
}
