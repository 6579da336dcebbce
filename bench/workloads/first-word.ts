import { setTimeout as sleep } from "node:timers/promises";
import { median, row, send } from "../measure";
import { longChat } from "../seed";

const WARM_UP = 300;
const SAMPLES = 200;
const LONG_CHATS = 10;
/** Lets the last reply's title and bookkeeping end. */
const PAUSE_MS = 15;

export function firstWord({ withParley, withBaseline }) {
  return withParley((parley) =>
    withBaseline(async (baseline) => {
      const ask = (server, chat) => send(server, "words 20 Infinity", chat);
      const long = [];
      for (const person of parley.people.slice(0, LONG_CHATS))
        long.push(await longChat(parley, person, 1000));
      for (let count = 0; count < WARM_UP; count++)
        await Promise.all([
          ask(baseline),
          ask(parley),
          count % 10 === 0 && ask(parley, long[(count / 10) % LONG_CHATS]),
        ]);

      // In turns, so that whatever else the machine is doing weighs on all three alike.
      const times = [[], [], []];
      for (let count = 0; count < SAMPLES; count++) {
        for (const [at, target] of [
          [baseline],
          [parley],
          [parley, long[count % LONG_CHATS]],
        ].entries()) {
          await sleep(PAUSE_MS);
          times[at].push((await ask(...target)).firstWordMs);
        }
      }
      const [plain, short, lengthy] = times.map(median);
      return [
        row("Send to first word", " ms", short, { beside: plain, atMost: 1.5 }),
        row("The same in a 1,000-message chat", " ms", lengthy, {
          beside: short,
          name: "a new chat",
          atMost: 2.5,
        }),
      ];
    }),
  );
}
