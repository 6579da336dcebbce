import { answerWith } from "@/platform/apart-program";
import { evaluate } from "./evaluate";

await answerWith(evaluate);
