# `railbook site` copies this file beside the docs/ that it generates. See docs/site.md.
site_name: Railbook
theme:
  name: material
  variant: classic # For Zensical.
  custom_dir: theme
  font: false # Material would fetch its fonts from another host.
  favicon: assets/logo.svg
  palette: { scheme: default, primary: custom, accent: custom }

# No plugins: the search is the site's own, and Zensical has to be able to build the same project.
plugins: []

# One build holds all three languages, so each page brings its own menu in its front matter.
nav:
  - index.md
not_in_nav: "*"
exclude_docs: |
  assets/javascripts/
  *.map
validation:
  absolute_links: warn
  anchors: warn
  unrecognized_links: warn

markdown_extensions:
  - admonition
  - attr_list
  - tables
  - toc: { toc_depth: 2 }
  - pymdownx.highlight
  - pymdownx.superfences
