# An OpenFAST executable for `solver: openfast`: conda env create --file envs/openfast.yaml
# Choose the version that your deck is written for. This file is not tested.
name: openfast
channels: [conda-forge, nodefaults]
dependencies:
  - openfast>=4,<6
