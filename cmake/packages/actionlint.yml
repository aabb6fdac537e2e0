# The linter of the hosted workflow.
channels: [conda-forge, nodefaults]
dependencies:
  - actionlint
