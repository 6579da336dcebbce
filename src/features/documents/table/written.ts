import Papa from "papaparse";
import { unusable } from "@/platform/errors";
import { toCsv } from "./csv";
import { namesFor } from "./tidy";

/** CSV that a model or a program wrote, in the form that Parley keeps. Its cells stay as they are. */
export function tidyWritten(csv: string): string {
  const { data, errors } = Papa.parse<string[]>(csv.replace(/\n+$/, ""), {
    delimiter: ",",
    newline: "\n",
  });
  const [header, ...rows] = data;
  if (!header || errors.length > 0 || header[0]?.startsWith("|"))
    throw unusable("A table must be CSV with a header row, and with its quotation marks closed.");
  const long = rows.findIndex(({ length }) => length > header.length);
  if (long >= 0)
    throw unusable(
      `Row ${long + 1} has more cells than the header. Quote cells that hold a comma.`,
    );
  return toCsv([
    namesFor(header),
    ...rows.map((row) => header.map((_, index) => row[index]?.trim() ?? "")),
  ]);
}
