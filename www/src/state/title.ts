import { studyInfo } from "../engine/catalogue.ts";
import type { Workspace } from "../engine/types.ts";
import { fileOf } from "./files.ts";

/** Its name, or else its first study and its file. */
export function titleOf({ name, data, chart, studies }: Workspace): string {
  const file = data.find(({ id }) => id === fileOf(chart));
  const study = studies[0] && studyInfo(studies[0].id);
  return (
    name ||
    [studies[0]?.name ?? study?.title, !study?.assets_sample && file?.name].filter(Boolean).join(" on ") ||
    "Untitled"
  );
}
