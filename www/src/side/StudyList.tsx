import { useSignalEffect } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { studyInfo } from "../engine/catalogue.ts";
import { scriptOf } from "../engine/scripts.ts";
import type { StudyUse } from "../engine/types.ts";
import { openBuilder } from "../rules/state.ts";
import { resultOf, results } from "../state/compute.ts";
import { folded, setFolded, wantedSettings } from "../state/folds.ts";
import { bringIntoView, pictured } from "../state/picture.ts";
import { editScript } from "../state/scripts.ts";
import { captionOf, duplicateStudy, LONGEST_NAME, moveStudy, removeStudy, renameStudy } from "../state/studies.ts";
import { editStudy, workspace } from "../state/workspace.ts";
import { closeDialog, Dialog, openDialog } from "../ui/Dialog.tsx";
import { Icon, IconButton } from "../ui/Icon.tsx";
import { isStacked } from "../ui/layout.ts";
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

function Rename({ study }: { study: StudyUse }): VNode {
  const field = useRef<HTMLInputElement>(null);
  const save = (event: Event): void => {
    event.preventDefault();
    renameStudy(study.key, field.current?.value.toWellFormed() ?? "");
    closeDialog();
  };
  return (
    <Dialog title="Rename the study">
      <form class="rename" onSubmit={save}>
        <input
          ref={field}
          type="text"
          aria-label="Name"
          data-first
          maxLength={LONGEST_NAME}
          defaultValue={study.name}
          placeholder={studyInfo(study.id).title}
        />
        <button type="submit" class="primary">
          Rename
        </button>
      </form>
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
      <button type="button" onClick={() => openDialog(<Rename study={study} />)}>
        Rename…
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
  const card = useRef<HTMLElement>(null);
  const result = resultOf(study.key);
  const isAwaited = useRef(isNew);
  useEffect(() => {
    // On a phone the chart stays in sight, unless all that the new study has to show is what stops it.
    if (isAwaited.current && (!isStacked() || result?.problem)) {
      const target = card.current?.querySelector('[role="alert"]') ?? card.current;
      target?.scrollIntoView({ block: isStacked() ? "center" : "nearest" });
    }
    if (result) isAwaited.current = false;
  }, [result]);
  useSignalEffect(() => {
    if (wantedSettings.value !== study.key) return;
    wantedSettings.value = undefined;
    requestAnimationFrame(() => {
      card.current?.scrollIntoView({ block: "start" });
      const field = card.current?.querySelector<HTMLElement>(".form :is(input, select, button, summary)");
      field?.focus({ preventScroll: true });
    });
  });
  const { title } = studyInfo(study.id);
  const script = scriptOf(workspace.value, study);
  const shown = !folded(study.key) || !!result?.problem;
  return (
    <section ref={card} class={study.hidden ? "study hidden" : "study"} aria-label={title}>
      <div class={pictured.value === study ? "study-head charted" : "study-head"}>
        <button
          type="button"
          class="study-title"
          aria-expanded={shown}
          title={title}
          onClick={() => {
            setFolded(study.key, shown);
            if (!shown) bringIntoView(study.key);
          }}
        >
          <Icon name="chevron" />
          <Swatch color={study.color} />
          <span>{captionOf(study)}</span>
        </button>
        {script && (
          <IconButton
            icon={script.rule ? "list" : "code"}
            label={`Edit ${title}`}
            onClick={() => (script.rule ? openBuilder(study.key) : editScript(script))}
          />
        )}
        <IconButton
          icon={study.hidden ? "eyeOff" : "eye"}
          label={`${study.hidden ? "Show" : "Hide"} ${title}`}
          onClick={() => {
            editStudy(study.key, (draft) => Object.assign(draft, { hidden: !study.hidden }));
            if (study.hidden) bringIntoView(study.key);
          }}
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
