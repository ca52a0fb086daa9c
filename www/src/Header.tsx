import type { VNode } from "preact";
import logo from "../icon.svg";
import { openGallery } from "./Gallery.tsx";
import { openHelp } from "./Help.tsx";
import { takeFiles } from "./intake.ts";
import { building, toggleBuilder } from "./rules/state.ts";
import { ExportMenu } from "./share/Export.tsx";
import { openShare } from "./share/Share.tsx";
import { WorkspaceButton } from "./share/Workspaces.tsx";
import { openPicker } from "./side/Picker.tsx";
import { opened, toggleEditor } from "./state/scripts.ts";
import { dark, toggleTheme } from "./state/theme.ts";
import { canRedo, canUndo, redo, undo } from "./state/workspace.ts";
import { Icon, IconButton } from "./ui/Icon.tsx";

export function Header(): VNode {
  return (
    <header>
      <h1>
        <img src={logo} alt="" />
        <span class="wide-only">Evenkeel</span>
      </h1>
      <label class="button primary">
        <Icon name="open" />
        <span>
          Open<span class="wide-only"> files</span>
        </span>
        <input
          id="files"
          class="unseen"
          type="file"
          multiple
          aria-label="Open files"
          onChange={({ currentTarget }) => {
            takeFiles(currentTarget.files ?? []);
            currentTarget.value = "";
          }}
        />
      </label>
      <button type="button" aria-label="Add study" aria-keyshortcuts="/" onClick={openPicker}>
        <Icon name="plus" />
        <span class="wide-only">Add study</span>
        <kbd class="wide-only">/</kbd>
      </button>
      <button type="button" aria-label="Examples" onClick={openGallery}>
        <Icon name="grid" />
        <span class="roomy-only">Examples</span>
      </button>
      <button
        type="button"
        class="wide-only"
        aria-label="Rules"
        aria-keyshortcuts="B"
        aria-pressed={building.value !== null}
        onClick={toggleBuilder}
      >
        <Icon name="list" />
        <span class="roomy-only">Rules</span>
      </button>
      <button
        type="button"
        class="wide-only"
        aria-label="Scripts"
        aria-keyshortcuts="E"
        aria-pressed={opened.value !== null}
        onClick={toggleEditor}
      >
        <Icon name="code" />
        <span class="roomy-only">Scripts</span>
      </button>
      <span class="grow" />
      <WorkspaceButton />
      <span class="history">
        <IconButton icon="undo" label="Undo" disabled={!canUndo.value} onClick={undo} />
        <IconButton icon="redo" label="Redo" disabled={!canRedo.value} onClick={redo} />
      </span>
      <ExportMenu />
      <button type="button" aria-label="Share" onClick={openShare}>
        <Icon name="share" />
        <span class="wide-only">Share</span>
      </button>
      <IconButton
        icon={dark.value ? "sun" : "moon"}
        label={dark.value ? "Light theme" : "Dark theme"}
        onClick={toggleTheme}
      />
      <IconButton icon="help" label="Help and credits" onClick={openHelp} />
    </header>
  );
}
