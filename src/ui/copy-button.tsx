"use client";

import { Check, Copy } from "lucide-react";
import { useEffect, useState } from "react";
import { Button, IconButton } from "./button";

const CONFIRM_MS = 1500;

interface Props {
  /** A function, where the text is costly to make. */
  text: string | (() => string);
  label: string;
  /** It is the main thing to do here, and is more than an icon. */
  isMain?: boolean;
}

export function CopyButton({ text, label, isMain }: Props) {
  const [copied, setCopied] = useState(false);
  useEffect(() => {
    if (!copied) return;
    const timer = setTimeout(setCopied, CONFIRM_MS, false);
    return () => clearTimeout(timer);
  }, [copied]);

  const said = copied ? "Copied" : label;
  const onClick = async () => setCopied(await copy(typeof text === "string" ? text : text()));
  return isMain ? (
    <Button look="primary" size="small" className="min-w-22" onClick={onClick}>
      {said}
    </Button>
  ) : (
    <IconButton icon={copied ? Check : Copy} label={said} onClick={onClick} />
  );
}

async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // Over plain HTTP there is no `navigator.clipboard`, and only the old command can copy.
    const fill = (event: ClipboardEvent) => {
      event.preventDefault();
      event.clipboardData?.setData("text/plain", text);
    };
    document.addEventListener("copy", fill, { once: true });
    const done = document.execCommand("copy");
    document.removeEventListener("copy", fill);
    return done;
  }
}
