"""Writes validated tables as the data package: datapackage.json, and each table as CSV and JSON.

`tables` lays a `Dataset` out as columns, `printed_rows` adds the catalogs' own rows, and `data_package`
writes the files. Start with `data_package.write_table`.
"""
