"""The release gate. `run` and the modules it imports are the only ones that load Great Expectations."""
