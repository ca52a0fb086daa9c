import type { VNode } from "preact";
import type { InputInfo, StudyUse } from "../engine/types.ts";
import { resultOf } from "../state/compute.ts";
import { FileButton } from "../ui/FileButton.tsx";
import { Icon } from "../ui/Icon.tsx";
import { InputField } from "./InputField.tsx";
import { openFor } from "./SymbolField.tsx";

/** No factors are bundled, so being without them is something to do and not an error. */
export function FactorField({ study, input }: { study: StudyUse; input: InputInfo }): VNode {
  const library = (
    <a href={input.url ?? undefined} target="_blank" rel="noreferrer">
      Ken French's data library
      <Icon name="external" />
    </a>
  );
  if (resultOf(study.key)?.inputs[input.key]?.length)
    return <InputField study={study} input={input} whence={library} />;
  return (
    <>
      <div class="wanted" role="status">
        <b>It needs a file of factors.</b>
        <p>Download “Fama/French 3 Factors” as CSV from {library} and open the zip as it is.</p>
        <FileButton label="Open factor files" multiple onFiles={(files) => openFor({ study: study.key }, files)}>
          Open factor files
        </FileButton>
      </div>
      <InputField study={study} input={input} isAskedFor />
    </>
  );
}
