# The manual as a site. `./run docs` builds it; docs/site/hooks.py adds the pages that are generated.
site_name: precessa
site_description: Spin precession of black-hole binaries, for millions at a time
site_dir: build-site
strict: true
hooks: [docs/site/hooks.py]
exclude_docs: |
  /site/*.py
  __pycache__/

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

theme:
  name: material
  font: false  # it would come from the network
  features: [content.code.copy, navigation.footer, navigation.sections, navigation.tabs, search.highlight, toc.follow]
  palette:
    - {media: "(prefers-color-scheme: light)", scheme: default}
    - {media: "(prefers-color-scheme: dark)", scheme: slate}

plugins:
  - search:
      separator: '[\s,:!=\[\]()"`/<>]+|\.(?!\d)|(?<!\w)-+'
  - offline

extra:
  generator: false
  polyfills: [site/iframe-worker.js]
extra_css: [katex/katex.min.css, site/style.css]
extra_javascript: [katex/katex.min.js, site/equations.js, site/search.js]

markdown_extensions:
  - def_list
  - tables
  - pymdownx.arithmatex: {generic: true, tex_inline_wrap: ["", ""], tex_block_wrap: ["", ""]}
  - pymdownx.highlight
  - pymdownx.superfences
  - toc:
      permalink: true
      slugify: !!python/object/apply:pymdownx.slugs.slugify {kwds: {case: lower}}  # as on GitHub

nav:
  - Start:
      - Overview: index.md
      - building.md
      - methods.md
      - notation.md
  - Tutorials:
      - tutorials/posterior.md
      - tutorials/population.md
      - tutorials/precession.md
      - tutorials/own-code.md
  - Guide:
      - Using precessa:
          - command-line.md
          - python.md
          - input-formats.md
          - supplying-values.md
          - files.md
          - posterior.md
          - quantities.md
          - remnants.md
          - population-inference.md
          - gallery.md
          - drop-in.md
      - In your own code:
          - mergers.md
          - embedding.md
      - Large runs:
          - long-runs.md
          - clusters.md
          - scaling.md
          - gpus.md
  - Physics:
      - precession.md
      - exact-inspiral.md
      - orbit-averaged.md
      - accelerated.md
      - eccentric-orbits.md
      - frequency.md
  - Evidence:
      - validation.md
      - performance.md
  - Reference:
      - reference/command-line.md
      - reference/columns.md
      - reference/python.md
      - reference/drop-in.md
      - reference/cpp.md
      - reference/kernels.md
      - reference/c.md
  - Project:
      - upgrading.md
      - contributing.md
      - architecture.md
