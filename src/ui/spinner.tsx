import { LoaderCircle } from "lucide-react";

export function Spinner({ size = 15 }: { size?: number }) {
  // On a box of its own and in steps, it turns without the page being painted sixty times a second.
  return (
    <span className="block w-fit shrink-0 animate-[spin_1s_steps(10)_infinite]">
      <LoaderCircle size={size} />
    </span>
  );
}
