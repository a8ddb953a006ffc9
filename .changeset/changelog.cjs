// Changelogs are for users, who need neither commits nor the versions of our other packages.

/** @param {{ summary: string }} changeset */
exports.getReleaseLine = async ({ summary }) => `\n- ${summary.trim().replace(/\n(?=.)/g, "\n  ")}`;

exports.getDependencyReleaseLine = async () => "";
