// A spreadsheet runs a cell that starts with one of these, unless an apostrophe comes first.
// Apostrophes already there get one more, so that removing one is always right.
const NEEDS_GUARD = /^'*[=+\-@\t\r\n]/;

export function guard(text: string): string {
  return NEEDS_GUARD.test(text) ? `'${text}` : text;
}

export function unguard(text: string): string {
  return text[0] === "'" && NEEDS_GUARD.test(text) ? text.slice(1) : text;
}
