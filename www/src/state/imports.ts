// The libraries that a script's `import` can find: the workspace's, and then the user's others.

import { importedBy, importName, isLibrary, mayImport } from "../engine/scripts.ts";
import type { Script } from "../engine/types.ts";
import { library } from "./library.ts";
import { asTyped, markOfScript, nameOf } from "./pine.ts";
import type { Kept } from "./storage.ts";
import { freshId, workspace } from "./workspace.ts";

/** A library as a workspace would hold it, and the user's script that it is a copy of. */
type Offer = { script: Script; owner?: Kept };

export const copyFor = (kept: Kept, id = freshId()): Script => ({
  id,
  name: nameOf(kept),
  source: kept.source.toWellFormed(),
});

/** A workspace's copy of the user's own library gives way to its latest text. Someone else's does not. */
export function offersTo(importer: { source: string }): Offer[] {
  if (!mayImport(importer)) return [];
  const own = library.value.filter(isLibrary);
  const held = (workspace.value.scripts ?? []).filter(isLibrary).map((script): Offer => {
    const mark = markOfScript(script);
    const owner = own.find((kept) => kept.runs.includes(mark) && importName(kept) === importName(script));
    return owner && owner.source !== asTyped(script.source) ? { script: copyFor(owner, script.id), owner } : { script };
  });
  return [...held, ...own.map((owner) => ({ script: copyFor(owner), owner }))];
}

/** The workspace's scripts with this one, and with the user's libraries that it `takes` along. */
export function joinedBy(script: Script): { scripts: Script[]; takes: Required<Offer>[] } {
  const offers = offersTo(script).filter((offer) => offer.script.id !== script.id);
  const imported = importedBy(script, [script, ...offers.map((offer) => offer.script)]);
  const takes = offers.filter((offer): offer is Required<Offer> => !!offer.owner && imported.includes(offer.script));
  const all = [...(workspace.value.scripts ?? []), script, ...takes.map((offer) => offer.script)];
  return { scripts: [...new Map(all.map((each) => [each.id, each])).values()], takes };
}

/** The user's libraries that an `import` of this name could mean. */
export const librariesCalled = (name: string | undefined): Kept[] =>
  library.value.filter((kept) => name !== undefined && importName(kept) === name.toLowerCase());
