"""Names a block table's columns by one score, from their numbers, units, headings and order.

A header becomes headings (`grid_header`, `text_header`). Each allows some readings, at a cost (`choices`).
The numbers add theirs (`likeness`), and `search` finds the cheapest reading of the whole table. Start at
`verdict`, where the margin to the next best decides whether a column is published, flagged or left out.
"""
