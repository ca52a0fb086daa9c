import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { studyInfo } from "../engine/catalogue.ts";
import type { StudyUse } from "../engine/types.ts";
import { resultOf, results } from "../state/compute.ts";
import { captionOf, duplicateStudy, moveStudy, removeStudy } from "../state/studies.ts";
import { editStudy, workspace } from "../state/workspace.ts";
import { Dialog, openDialog } from "../ui/Dialog.tsx";
import { Icon, IconButton } from "../ui/Icon.tsx";
import { Popover } from "../ui/Popover.tsx";
import { Swatch } from "../ui/Swatch.tsx";
import { openPicker } from "./Picker.tsx";
import { StudyForm } from "./StudyForm.tsx";

const COLOR_NAMES = ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth"];

function About({ id }: { id: string }): VNode {
  const { title, help } = studyInfo(id);
  return (
    <Dialog title={title}>
      <p class="prose">{help}</p>
    </Dialog>
  );
}

function Actions({ study }: { study: StudyUse }): VNode {
  const { studies } = workspace.value;
  const change = (values: Partial<StudyUse>) => (): void =>
    editStudy(study.key, (draft) => Object.assign(draft, values));
  return (
    <>
      <button type="button" onClick={() => openDialog(<About id={study.id} />)}>
        What it computes
      </button>
      <button type="button" disabled={study.key === studies[0]?.key} onClick={() => moveStudy(study.key, -1)}>
        Move up
      </button>
      <button type="button" disabled={study.key === studies.at(-1)?.key} onClick={() => moveStudy(study.key, 1)}>
        Move down
      </button>
      <button type="button" onClick={() => duplicateStudy(study)}>
        Duplicate
      </button>
      <button type="button" onClick={change({ settings: {} })}>
        Reset settings
      </button>
      <div class="colors">
        {COLOR_NAMES.map((name, color) => (
          <button
            key={name}
            type="button"
            class="square"
            aria-label={`Use the ${name} colour`}
            aria-pressed={study.color === color}
            onClick={change({ color })}
          >
            <Swatch color={color} />
          </button>
        ))}
      </div>
    </>
  );
}

function StudyCard({ study, isNew }: { study: StudyUse; isNew: boolean }): VNode {
  const [open, setOpen] = useState(true);
  const card = useRef<HTMLElement>(null);
  useEffect(() => {
    if (isNew && matchMedia("(min-width: 761px)").matches) card.current?.scrollIntoView({ block: "nearest" });
  }, []);
  const { title } = studyInfo(study.id);
  const shown = open || !!resultOf(study.key)?.problem;
  return (
    <section ref={card} class={study.hidden ? "study hidden" : "study"} aria-label={title}>
      <div class="study-head">
        <button type="button" class="study-title" aria-expanded={shown} title={title} onClick={() => setOpen(!shown)}>
          <Icon name="chevron" />
          <Swatch color={study.color} />
          <span>{captionOf(study)}</span>
        </button>
        <IconButton
          icon={study.hidden ? "eyeOff" : "eye"}
          label={`${study.hidden ? "Show" : "Hide"} ${title}`}
          onClick={() => editStudy(study.key, (draft) => Object.assign(draft, { hidden: !study.hidden }))}
        />
        <Popover label={`More for ${title}`} button={<Icon name="more" />} menu>
          <Actions study={study} />
        </Popover>
        <IconButton icon="close" label={`Remove ${title}`} onClick={() => removeStudy(study.key)} />
      </div>
      {shown && <StudyForm study={study} />}
    </section>
  );
}

export function StudyList(): VNode {
  const { studies } = workspace.value;
  return (
    <section class="side-section" aria-labelledby="studies-heading">
      <h2 id="studies-heading">Studies</h2>
      {studies.map((study, place) => (
        <StudyCard
          key={study.key}
          study={study}
          isNew={place === studies.length - 1 && !resultOf(study.key) && !!results.value.chart}
        />
      ))}
      {studies.length === 0 && (
        <button type="button" class="outlined" onClick={openPicker}>
          Choose an indicator or a strategy
        </button>
      )}
    </section>
  );
}
