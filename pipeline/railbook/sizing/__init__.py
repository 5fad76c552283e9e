"""Sizes an axis: an application file and the data package go in, and a life or a list of guides comes out.

Start reading at `axes`, which has `life` and `select`, and then at `life.Axis`, which rates one guide.
`conditions` narrows the models, for `select` and `find`. The site's calculator is a port of these modules,
file by file.
"""
