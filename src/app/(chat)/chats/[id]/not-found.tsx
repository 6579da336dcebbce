import { Missing } from "@/features/conversation/missing";

export default function NotFound() {
  return <Missing thing="Chat" />;
}
