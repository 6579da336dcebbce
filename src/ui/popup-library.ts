import { Combobox } from "@base-ui/react/combobox";
import { Dialog } from "@base-ui/react/dialog";
import { Menu } from "@base-ui/react/menu";

/** One piece of script for popups.ts to load, as these share most of their code. */
export const library = { Combobox, Dialog, Menu };
