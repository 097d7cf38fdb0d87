"""Results as input for other programs: spreadsheets, LaTeX, computer algebra, Datasette."""
