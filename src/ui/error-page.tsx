"use client";

import { Button, buttonClass } from "./button";
import { BarePage, MessagePage } from "./message-page";

export function ErrorPage({ retry }: { retry(): void }) {
  return (
    <BarePage>
      <MessagePage
        title="This page could not be shown"
        text="The server or its database may be restarting. Your chats and drafts are kept."
      >
        <Button look="primary" onClick={() => retry()}>
          Try again
        </Button>
        <a href="/" className={buttonClass({ look: "ghost" })}>
          Go to the home page
        </a>
      </MessagePage>
    </BarePage>
  );
}
