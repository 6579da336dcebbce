"use client";

import type { Menu as Types } from "@base-ui/react/menu";
import { clsx } from "clsx";
import { Check, type LucideIcon } from "lucide-react";
import {
  type ComponentProps,
  cloneElement,
  createContext,
  type ReactElement,
  type ReactNode,
  useState,
} from "react";
import { type Popups, usePopups } from "./popups";
import { useProvided } from "./use-provided";

const Parts = createContext<Popups["Menu"] | undefined>(undefined);

interface MenuProps extends Pick<Types.Positioner.Props, "side" | "align"> {
  trigger: ReactElement<ComponentProps<"button">>;
  children: ReactNode;
  /** Where focus goes when the menu closes. */
  finalFocus?: Types.Popup.Props["finalFocus"];
}

export function Menu({ trigger, children, finalFocus, side, align = "start" }: MenuProps) {
  const [wasPressed, setPressed] = useState(false);
  const Base = usePopups(wasPressed)?.Menu;
  if (!Base) {
    return cloneElement(trigger, {
      "aria-haspopup": "menu",
      "aria-expanded": false,
      onClick: () => setPressed(true),
      onKeyDown: ({ key }) => key === "ArrowDown" && setPressed(true),
    });
  }
  return (
    <Base.Root defaultOpen>
      <Base.Trigger render={trigger} />
      <Base.Portal>
        <Base.Positioner role="region" aria-label="Menu" side={side} align={align} sideOffset={4}>
          <Base.Popup
            finalFocus={finalFocus}
            className="popup max-h-(--available-height) min-w-[max(11rem,var(--anchor-width))] max-w-(--available-width) overflow-y-auto p-1"
          >
            <Parts value={Base}>{children}</Parts>
          </Base.Popup>
        </Base.Positioner>
      </Base.Portal>
    </Base.Root>
  );
}

interface MenuItemProps {
  icon: LucideIcon;
  danger?: boolean;
  onClick(): void;
  children: ReactNode;
}

export function MenuItem({ icon: Icon, danger, onClick, children }: MenuItemProps) {
  const Base = useProvided(Parts);
  return (
    <Base.Item onClick={onClick} className={clsx("popup-item", danger && "text-danger")}>
      <Icon size={16} className={clsx(!danger && "text-muted")} />
      {children}
    </Base.Item>
  );
}

export function MenuDownload({
  icon: Icon,
  href,
  children,
}: Pick<MenuItemProps, "icon" | "children"> & { href: string }) {
  const Base = useProvided(Parts);
  return (
    <Base.LinkItem href={href} download closeOnClick className="popup-item">
      <Icon size={16} className="text-muted" />
      {children}
    </Base.LinkItem>
  );
}

export function MenuSeparator() {
  const Base = useProvided(Parts);
  return <Base.Separator className="-mx-1 my-1 border-t" />;
}

interface MenuChoiceProps<Value extends string> {
  label: string;
  value: Value;
  options: readonly { value: Value; label: string; icon: LucideIcon }[];
  onChange(value: Value): void;
  /** Choosing closes the menu. */
  closes?: boolean;
}

export function MenuChoice<Value extends string>({
  label,
  value,
  options,
  onChange,
  closes,
}: MenuChoiceProps<Value>) {
  const Base = useProvided(Parts);
  return (
    <Base.RadioGroup value={value} onValueChange={onChange}>
      <Base.GroupLabel className="px-2.5 pt-1.5 pb-1 text-muted text-xs">{label}</Base.GroupLabel>
      {options.map(({ value, label, icon: Icon }) => (
        <Base.RadioItem closeOnClick={closes} key={value} value={value} className="popup-item">
          <Icon size={16} className="text-muted" />
          {label}
          <Base.RadioItemIndicator className="ms-auto text-accent">
            <Check size={16} />
          </Base.RadioItemIndicator>
        </Base.RadioItem>
      ))}
    </Base.RadioGroup>
  );
}
