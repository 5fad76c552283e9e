"""Parts that are fitted to a guide, and its lubrication."""
