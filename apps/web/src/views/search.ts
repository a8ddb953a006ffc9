import { html, type TemplateResult } from "lit-html";

/** Letters that are not a plain one with a mark. */
const PLAIN: Readonly<Record<string, string>> = {
  ø: "o",
  ł: "l",
  đ: "d",
  ð: "d",
  ħ: "h",
  ı: "i",
  ß: "ss",
  æ: "ae",
  œ: "oe",
  þ: "th",
};

/** Without case or accents. */
function fold(text: string): string {
  if (!/[^ -~]/.test(text)) return text.toLowerCase();
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/\p{M}/gu, "")
    .replace(/[^ -~]/g, (letter) => PLAIN[letter] ?? letter);
}

export class Search {
  text = "";
  readonly #redraw: () => void;

  constructor(redraw: () => void) {
    this.#redraw = redraw;
  }

  /** Whether some text holds what has been typed. */
  get matcher(): (text: string) => boolean {
    const wanted = fold(this.text.trim());
    return (text) => wanted === "" || fold(text).includes(wanted);
  }

  view(label: string): TemplateResult {
    const onInput = ({ target }: Event): void => {
      this.text = (target as HTMLInputElement).value;
      this.#redraw();
    };
    return html`<input type="search" aria-label=${label} placeholder=${label} .value=${this.text} @input=${onInput}>`;
  }
}
