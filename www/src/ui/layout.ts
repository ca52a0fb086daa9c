// Which layout the style sheets have chosen. Their media queries repeat this one.

/** A narrow window, or a phone on its side: the parts stand one under the other, and the page scrolls. */
export const isStacked = (): boolean => matchMedia("(max-width: 760px), (max-height: 480px)").matches;
