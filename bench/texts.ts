// What the model says. A token is one piece of the stream, and about four characters.

const WORDS =
  `the tide turns when moon and sun pull on one sea from two sides so a wave runs round each bay
in half a day and back at noon ships wait for deep water near old stone piers while gulls look for crabs`.split(
    /\s+/,
  );

/** `count` words, in an order that differs with `seed`. */
export function prose(count, seed = 0) {
  return Array.from(
    { length: count },
    (_, at) => WORDS[(seed * 31 + at * at * 7 + at * (seed + 1)) % WORDS.length],
  ).join(" ");
}

function code(n) {
  return `export async function step${n}(items: Item[], limit = ${n}): Promise<number> {
  // Adds up what is left after the filter.
  const kept = items.filter(({ size }) => size > limit && size % 2 === 0);
  if (kept.length === 0) throw new Error(\`Nothing above \${limit}\`);
  return kept.reduce((sum, { size }) => sum + size * 1.5, 0);
}
`;
}

function section(n) {
  return `## Part ${n}: ${prose(3, n)}

${prose(25, n)} **${prose(2, n)}** ${prose(12, n + 1)} \`step${n}()\`, and [${prose(2, n)}](https://example.com/${n}) *${prose(3, n)}*.

- ${prose(8, n + 2)}
- ${prose(6, n + 3)}
  1. ${prose(5, n + 4)}
  2. ${prose(7, n + 5)}

| Port | Height | Note |
| --- | --: | --- |
${[1, 2, 3].map((row) => `| ${prose(1, n + row)} | ${n * row}.5 m | ${prose(4, row)} |`).join("\n")}

\`\`\`ts
${code(n)}\`\`\`

> ${prose(14, n + 6)}, where $h = ${n} \\cos(\\omega t)$.

`;
}

function cut(count, make, opening = "") {
  let text = opening;
  for (let n = 1; text.length < count * 4; n++) text += make(n);
  return text.slice(0, count * 4).match(/.{4}/gs);
}

export const TOKENS = {
  words: (count) => prose(count).match(/\s*\S+/g),
  markdown: (count) => cut(count, section),
  code: (count) => [...cut(count - 1, code, "```ts\n"), "\n```"],
};

/** A stored chat's message: short questions, and replies in markdown. */
export function storedText(n) {
  return n % 2 === 1
    ? `${prose(12, n)}?`
    : `${prose(30, n)} **${prose(2, n)}**.\n\n- ${prose(8, n + 1)}\n- ${prose(8, n + 2)} \`tide${n % 50}\``;
}
