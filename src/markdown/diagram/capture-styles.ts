/**
 * Mermaid styles a diagram with a `<style>` element and takes no nonce for it, so the content security
 * policy would refuse it. While `task` runs, such an element is a stand-in that fills a constructed
 * style sheet, which the policy allows and Mermaid needs for measuring text.
 */
export async function captureStyles<Result>(
  task: () => Promise<Result>,
): Promise<{ result: Result; css: string }> {
  const sheet = new CSSStyleSheet();
  let css = "";
  const standIn = () =>
    Object.defineProperty(
      document.createElementNS("http://www.w3.org/2000/svg", "defs"),
      "innerHTML",
      {
        set(rules: string) {
          css += rules;
          sheet.replaceSync(css);
        },
      },
    );
  const createElement = document.createElement.bind(document);

  Object.defineProperty(document, "createElement", {
    configurable: true,
    value: (tag: string, options?: ElementCreationOptions) =>
      tag === "style" ? standIn() : createElement(tag, options),
  });
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
  try {
    return { result: await task(), css };
  } finally {
    Reflect.deleteProperty(document, "createElement");
    document.adoptedStyleSheets = document.adoptedStyleSheets.filter((other) => other !== sheet);
  }
}
