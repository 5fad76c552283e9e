"""Generates the static site. A data package and the sources in site/ go in, and a folder of files comes out.

Start reading at `build`, which lists the jobs. `series_pages` writes the pages of series and models,
`project` those that MkDocs builds, and `browser_data` and `extras` the data that the scripts load.
"""
