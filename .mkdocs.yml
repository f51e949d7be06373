site_name: igraph-pmi
site_dir: .site
strict: true
exclude_docs: "*.py"
theme:
  name: material
  font: false
  features:
    - navigation.sections
    - content.code.copy
markdown_extensions:
  - pymdownx.highlight
  - pymdownx.superfences
  - toc:
      permalink: true
      toc_depth: 3
validation:
  omitted_files: warn
  unrecognized_links: warn
  anchors: warn
nav:
  - Quick start: index.md
  - Concepts: concepts.md
  - A worked study: study.md
  - Questions:
      - Choosing leaders: selection.md
      - The fewest leaders: fewest.md
      - Driver nodes: drivers.md
      - Links and failures: links.md
  - In and out:
      - File formats: formats.md
      - Results: results.md
      - Figures: figures.md
      - Command line: command-line.md
      - Backends: backends.md
      - R: r.md
  - Reference:
      - API reference: api.md
      - Limits and errors: limits.md
      - Performance: performance.md
      - The paper's experiments: experiments.md
      - How to cite: citing.md
  - For contributors:
      - Map of the code: contributing.md
      - How the solvers work: solvers.md
      - The search for PMI sequences: search.md
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          options:
            docstring_style: numpy
            docstring_options:
              warn_missing_types: false
            docstring_section_style: list
            members_order: source
            show_root_heading: true
            show_root_full_path: false
            show_source: false
