import { Mic } from "lucide-react";
import { useEffect, useEffectEvent, useRef, useState } from "react";
import { IconButton } from "@/ui/button";
import { toastProblem } from "@/ui/toast";
import { useBrowserFact } from "@/ui/use-browser-fact";

// TypeScript knows the events of the Web Speech API, but not the recogniser.
interface Recogniser {
  continuous: boolean;
  lang: string;
  onresult: ((event: SpeechRecognitionEvent) => void) | null;
  onerror: ((event: SpeechRecognitionErrorEvent) => void) | null;
  onend: (() => void) | null;
  start(): void;
  stop(): void;
  abort(): void;
}

function recogniserClass(): (new () => Recogniser) | undefined {
  return Reflect.get(window, "SpeechRecognition") ?? Reflect.get(window, "webkitSpeechRecognition");
}

const PROBLEMS: Record<string, string> = {
  "not-allowed": "Allow this site to use the microphone, then try again.",
  "audio-capture": "No microphone was found.",
  "no-speech": "Nothing was heard.",
};

export function Dictation({ onWords }: { onWords(words: string): void }) {
  const canListen = useBrowserFact(() => Boolean(recogniserClass()));
  const [isListening, setListening] = useState(false);
  const current = useRef<Recogniser>(null);
  const hear = useEffectEvent(onWords);

  useEffect(() => {
    const Class = recogniserClass();
    if (!isListening || !Class) return;
    const recogniser = Object.assign(new Class(), { continuous: true, lang: navigator.language });
    recogniser.onresult = ({ results, resultIndex }) => {
      const heard = Array.from(results).slice(resultIndex);
      hear(
        heard
          .map((result) => (result.isFinal ? result[0]?.transcript.trim() : ""))
          .join(" ")
          .trim(),
      );
    };
    recogniser.onerror = ({ error }) => {
      if (error !== "aborted")
        toastProblem(
          "Dictation stopped",
          PROBLEMS[error] ?? "This browser's speech service is not available.",
        );
    };
    recogniser.onend = () => setListening(false);
    recogniser.start();
    current.current = recogniser;
    return () => recogniser.abort();
  }, [isListening]);

  if (!canListen) return null;
  return (
    <IconButton
      icon={Mic}
      label="Dictate"
      size="round"
      aria-pressed={isListening}
      className="aria-pressed:animate-pulse aria-pressed:bg-accent-soft aria-pressed:text-accent"
      // Stopping, unlike aborting, still delivers the last words.
      onClick={() => (isListening ? current.current?.stop() : setListening(true))}
    />
  );
}
