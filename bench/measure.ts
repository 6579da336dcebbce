import { Agent, request } from "node:http";

// It lets go of an idle connection before either server does, which would fail the request that took it.
const agent = new Agent({ keepAlive: true, timeout: 3000 });

export function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1];
}

export const median = (values) => percentile(values, 0.5);

/** One request, with the milliseconds until its first word and until its end. */
export function timed(url, { headers, body }) {
  return new Promise((resolve, reject) => {
    const payload = body && JSON.stringify(body);
    const options = {
      agent,
      method: body ? "POST" : "GET",
      headers: { ...headers, "content-type": "application/json" },
    };
    const startedAt = performance.now();
    const pieces = [];
    let firstWordMs;
    request(url, options, (response) => {
      response.on("data", (piece) => {
        pieces.push(piece);
        if (!firstWordMs && piece.includes("text-delta"))
          firstWordMs = performance.now() - startedAt;
      });
      response.on("error", reject).on("end", () => {
        const endMs = performance.now() - startedAt;
        if (response.statusCode === 200) resolve({ firstWordMs, endMs, pieces });
        else reject(new Error(`${url} gave ${response.statusCode}: ${pieces.join("")}`));
      });
    })
      .on("error", reject)
      .end(payload);
  });
}

export function send(server, text, chat) {
  return timed(`${server.url}/api/chat`, server.message(text, chat));
}

export function textOf({ pieces }) {
  const events = String(Buffer.concat(pieces)).match(/^data: \{"type":"text-delta".*/gm) ?? [];
  return events.map((event) => JSON.parse(event.slice("data: ".length)).delta).join("");
}

/** A line of the table. It holds if `figure` is within `atMost` or `atLeast`, times `beside` if that is given. */
export function row(workload, unit, figure, { beside, name = "baseline", atMost, atLeast }) {
  const write = (value) => `${Number(value.toPrecision(3))}${unit}`;
  const measured = beside === undefined ? figure : figure / beside;
  const bound = atMost ?? atLeast;
  return {
    Workload: workload,
    Parley: write(figure),
    Beside: beside === undefined ? "" : `${measured.toFixed(2)}× ${name} (${write(beside)})`,
    Target: `${atMost ? "≤" : "≥"} ${beside === undefined ? write(bound) : `${bound}×`}`,
    Holds: (atMost ? measured <= bound : measured >= bound) ? "yes" : "no",
  };
}
