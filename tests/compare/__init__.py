"""`make compare`: checks that what a release stored still gives the values that it gave.

Each release's code is taken from git (`releases`). It stores a wide set of catalogs as raw/ folders (`cases`)
and extracts them. Today's code extracts the same folders, and every value that is lost, changed or newly
flagged (`differences`) is listed, unless intended.toml gives the reason for it. Start reading at `__main__`.
"""
