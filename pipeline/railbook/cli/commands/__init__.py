"""Holds one module for each subcommand, named after it, with a function `command`.

That function's docstring is the command's help text. `railbook --help` imports all these modules, so they
import heavy libraries inside the function.
"""
