import { CircleStop, Volume2 } from "lucide-react";
import { useEffect, useState } from "react";
import { plainText } from "@/markdown/plain-text";
import { IconButton } from "@/ui/button";
import { toastProblem } from "@/ui/toast";
import { useBrowserFact } from "@/ui/use-browser-fact";

const FENCED_CODE = /^ *```.*\n[\s\S]*?(^ *```|$(?![\s\S]))/gm;

export function ReadAloud({ text }: { text: string }) {
  const canSpeak = useBrowserFact(() => "speechSynthesis" in window);
  const [isSpeaking, setSpeaking] = useState(false);

  useEffect(() => {
    if (!isSpeaking) return;
    // A sentence at a time: some browsers fall silent in the middle of a long utterance.
    const sentences = plainText(text.replace(FENCED_CODE, "") || text).split(
      /(?<=[.!?])\s+|(?<=[。！？])|\n+/,
    );
    const utterances = sentences
      .filter((each) => each.trim())
      .map((each) => new SpeechSynthesisUtterance(each));
    let isOurs = true;
    const end = (problem?: string) => {
      if (isOurs && problem) toastProblem("The reply cannot be read aloud", problem);
      isOurs = false;
      setSpeaking(false);
    };
    speechSynthesis.cancel();
    for (const utterance of utterances) {
      utterance.onerror = ({ error }) =>
        isOurs &&
        end(/canceled|interrupted/.test(error) ? undefined : "This browser has no voice for it.");
      if (utterance === utterances.at(-1)) utterance.onend = () => isOurs && end();
      speechSynthesis.speak(utterance);
    }
    if (utterances.length === 0) end();
    return () => {
      // Another reply may have taken the voice over.
      if (isOurs) speechSynthesis.cancel();
      isOurs = false;
    };
  }, [isSpeaking, text]);

  if (!canSpeak) return null;
  return (
    <IconButton
      icon={isSpeaking ? CircleStop : Volume2}
      label={isSpeaking ? "Stop reading" : "Read aloud"}
      onClick={() => setSpeaking(!isSpeaking)}
    />
  );
}
