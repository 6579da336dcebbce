import { clsx } from "clsx";
import type { LucideIcon } from "lucide-react";
import type { ComponentProps } from "react";

const LOOKS = {
  primary: "bg-accent text-on-accent hover:opacity-90",
  danger: "bg-danger text-page hover:opacity-90",
  outline: "border border-line-strong bg-raised hover:bg-quiet",
  soft: "border bg-raised font-normal hover:bg-quiet",
  ghost: "text-muted hover:bg-hover hover:text-ink data-popup-open:bg-hover",
};

const SIZES = {
  small: "h-8 gap-1.5 rounded-lg px-2.5 text-sm pointer-coarse:h-10",
  medium: "h-10 gap-2 rounded-xl px-4 text-sm",
  icon: "size-8 rounded-lg pointer-coarse:size-10",
  round: "size-9 rounded-full pointer-coarse:size-10",
};

interface Style {
  look?: keyof typeof LOOKS;
  size?: keyof typeof SIZES;
  className?: string;
}

/** For a link or another element that should look like a button. */
export function buttonClass({ look = "outline", size = "medium", className }: Style = {}): string {
  return clsx(
    "inline-flex shrink-0 items-center justify-center font-medium transition disabled:opacity-40 aria-disabled:cursor-default aria-disabled:opacity-40",
    LOOKS[look],
    SIZES[size],
    className,
  );
}

type ButtonProps = Style & ComponentProps<"button">;

export function Button({ look, size, className, ...props }: ButtonProps) {
  return <button type="button" className={buttonClass({ look, size, className })} {...props} />;
}

export function IconButton({
  icon: Icon,
  label,
  ...props
}: ButtonProps & { icon: LucideIcon; label: string }) {
  return (
    <Button look="ghost" size="icon" aria-label={label} title={label} {...props}>
      <Icon size={17} />
    </Button>
  );
}
