// A spreadsheet runs a cell as a formula if the cell starts with one of these characters, unless an
// apostrophe comes first. Text such as `'=x`, which already has an apostrophe, gets a second one,
// so that a reader can always remove exactly one.
const NEEDS_GUARD = /^'*[=+\-@\t\r\n]/;

export function guard(text: string): string {
  return NEEDS_GUARD.test(text) ? `'${text}` : text;
}

export function unguard(text: string): string {
  return text[0] === "'" && NEEDS_GUARD.test(text) ? text.slice(1) : text;
}
