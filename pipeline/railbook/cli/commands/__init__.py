"""One module per subcommand, named as the subcommand, with a function `command`.

`railbook --help` imports them all, so they import heavy libraries inside that function.
"""
