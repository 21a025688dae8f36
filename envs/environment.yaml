# For conda users, from the top of the checkout: conda env create --file envs/environment.yaml
# Conda gives Python only; the packages are the same as those of `make run`. This file is not tested.
name: zetaload
channels: [conda-forge, nodefaults]
dependencies:
  - python>=3.11
  - pip
  - pip:
      - --constraint constraints.txt
      - --editable ..[slurm]
