/** Orders names as people do, with `firm 9` before `firm 10`. */
export const { compare: compareNames } = new Intl.Collator(undefined, { numeric: true });
