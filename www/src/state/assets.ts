// A portfolio's assets are chosen for it when it is added. After that, only the user changes them.

import { studyInfo } from "../engine/catalogue.ts";
import type { Source, Workspace } from "../engine/types.ts";
import { resultOf } from "./compute.ts";
import { isAwaited } from "./data.ts";
import { notify } from "./notices.ts";
import { isPortfolio } from "./picture.ts";

/**
 * Writes down the assets that each portfolio has now, before files join the workspace. With `replacesSample`, one that
 * has no name and only the sample goes over to the user's files instead, as the chart does. Gives whether any did.
 */
export function keepAssets(draft: Workspace, replacesSample = false): boolean {
  // The files of a link are still coming in, and its portfolios with them.
  if (draft.data.some(isAwaited)) return false;
  let hasMoved = false;
  const isSample = (source: Source): boolean =>
    "data" in source && draft.data.some(({ id, sample }) => id === source.data && sample);
  for (const study of draft.studies.filter((study) => isPortfolio(study) && study.assets.length === 0)) {
    const assets = resultOf(study.key)?.assets ?? [];
    if (!replacesSample || study.name || !assets.every(isSample)) study.assets = structuredClone(assets);
    else if (assets.length > 0) {
      notify(`${studyInfo(study.id).title} now holds your files in the place of the sample.`);
      hasMoved = true;
    }
  }
  return hasMoved;
}

/** For a notice about a new file that no portfolio took. */
export const howToHold = ({ studies }: Workspace): string =>
  studies.some((study) => isPortfolio(study) && study.assets.length > 0) ? " To hold it, use “Add an asset”." : "";
