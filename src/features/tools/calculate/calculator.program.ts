import { answerWith } from "@/features/tools/apart-program";
import { evaluate } from "./evaluate";

await answerWith(evaluate);
