import { text } from "node:stream/consumers";
import { evaluate } from "./evaluate";

// The program that evaluate-apart.ts starts. The build compiles it to dist/calculator.js.
process.stdout.write(JSON.stringify(evaluate(await text(process.stdin))));
