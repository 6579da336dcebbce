import Link from "next/link";
import { buttonClass } from "./button";
import { MessagePage } from "./message-page";

export function NotFoundMessage({ title, text }: { title: string; text: string }) {
  return (
    <MessagePage title={title} text={text}>
      <Link href="/" className={buttonClass({ look: "primary" })}>
        Start a new chat
      </Link>
    </MessagePage>
  );
}
