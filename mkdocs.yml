site_name: desicool
site_dir: build/site
use_directory_urls: false  # so that the pages also open from a folder
theme:
  name: mkdocs
  highlightjs: false  # it would be fetched from the network
hooks:
  - scripts/site_hooks.py
validation:
  omitted_files: warn
  anchors: warn
nav:
  - Start:
      - What DEC is: index.md
      - Tutorial: getting-started.md
      - Installation and commands: install.md
      - Worked studies: studies.md
  - Components:
      - From Python: python.md
      - The wheel: wheel.md
      - Selecting and fitting a wheel: wheel-commands.md
      - DX units and chilled water: equipment.md
      - Gallery: gallery.md
  - Co-simulation:
      - FMUs: fmus.md
      - EnergyPlus: energyplus.md
      - Modelica and other hosts: hosts.md
  - Cycles:
      - Systems: systems.md
      - System files: system-files.md
      - Buildings: buildings.md
      - Input files: input-files.md
      - Units: units.md
  - Comparing:
      - Verdict and costs: verdict.md
      - Report and results: results.md
      - Sweeps: sweeps.md
  - Reference:
      - Components: components.md
      - API: api.md
      - Validation: validation.md
      - Performance: performance.md
      - Upgrading: upgrading.md
      - Architecture: architecture.md
