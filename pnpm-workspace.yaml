packages:
  - packages/*
  - apps/*
updateNotifier: false
engineStrict: true
ignoreScripts: true
confirmModulesPurge: false
