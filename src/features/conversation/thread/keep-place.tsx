import { Component, type ReactNode, type RefObject } from "react";
import type { Message } from "@/features/chats/message";

interface Props {
  scroller: RefObject<HTMLElement | null>;
  messages: Message[];
  children: ReactNode;
}

type Place = { element: Element; top: number } | null;

/**
 * Keeps what the reader is looking at where it is, when messages come or go above it. Browsers do not
 * at the very top, and some not at all. It is a class because no hook can look just before an update.
 */
export class KeepPlace extends Component<Props> {
  override getSnapshotBeforeUpdate({ messages: before }: Props): Place {
    const { scroller, messages } = this.props;
    if (!scroller.current || (before.length === messages.length && before[0] === messages[0]))
      return null;
    const edge = scroller.current.getBoundingClientRect().top;
    const articles = [...scroller.current.querySelectorAll("[data-message]")];
    const element = articles.find((each) => each.getBoundingClientRect().bottom > edge);
    return element ? { element, top: element.getBoundingClientRect().top } : null;
  }

  override componentDidUpdate(_: Props, __: unknown, place: Place): void {
    const moved = place?.element.isConnected
      ? place.element.getBoundingClientRect().top - place.top
      : 0;
    if (moved) this.props.scroller.current?.scrollBy(0, moved);
  }

  override render(): ReactNode {
    return this.props.children;
  }
}
