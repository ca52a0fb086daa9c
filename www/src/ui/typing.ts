/** Whether a key or a paste is meant for a field of text. */
export const isTyping = ({ target }: Event): boolean =>
  target instanceof Element &&
  target.matches(".code, textarea, input:not([type=range], [type=checkbox], [type=radio], [type=color], [type=file])");
