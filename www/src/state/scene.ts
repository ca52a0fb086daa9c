import type { View } from "../engine/types.ts";

/** The parts of the view from which the worker makes the scene. */
export const sceneChoices = ({ recessions, line, arrangement, subject }: View): unknown[] => [
  recessions,
  subject,
  !line && arrangement?.style === "heikin_ashi",
  arrangement?.compared ?? [],
];
