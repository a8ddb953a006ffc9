// Sibling packages load as built, so a test that is started by hand must not find an old build.
export { setUp as setup } from "./workspace.mjs";
