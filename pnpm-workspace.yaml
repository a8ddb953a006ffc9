packages:
  - packages/*
  - apps/*
  - checks
updateNotifier: false
engineStrict: true
ignoreScripts: true
confirmModulesPurge: false
json: false
