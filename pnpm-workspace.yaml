packages:
  - packages/*
  - apps/*
  - checks
updateNotifier: false
engineStrict: true
ignoreScripts: true
confirmModulesPurge: false
json: false
# A contributor's own pnpm runs as it is. Else it would fetch the pinned one, and stop wherever the
# registry has no signatures to check that download against.
managePackageManagerVersions: false
