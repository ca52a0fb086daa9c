/** A text that the browser keeps for all its tabs, or for this one. Storage may be blocked, which is not worth a notice. */
export class Memory {
  constructor(
    private readonly area: "localStorage" | "sessionStorage",
    private readonly key: string,
  ) {}

  get(): string | null {
    try {
      return window[this.area].getItem(this.key);
    } catch {
      return null;
    }
  }

  set(text: string | null): void {
    try {
      if (text === null) window[this.area].removeItem(this.key);
      else window[this.area].setItem(this.key, text);
    } catch {}
  }
}
