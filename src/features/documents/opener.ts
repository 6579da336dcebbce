import { createContext } from "react";

/** Which document to show. With neither, or one that is not there, the list of them. */
export interface Wanted {
  title?: string;
  fileId?: string;
}

/** Given wherever there is a panel to open a document in. */
export const OpenDocument = createContext<((wanted: Wanted) => void) | undefined>(undefined);
